using XtRem.Core;
using XtRem.Inference;

namespace XtRem;

/// <summary>Analyses some groups: each model across all of them, then what the settings add to each.</summary>
internal sealed class AnalysisSteps
{
    // The classical estimates take about as long as this many fits of rem, and a sweep has about ten thresholds.
    private const int ClassicalCost = 30, UsualThresholds = 10;

    private static readonly Diagnostic EmptySweep = new("method-not-available", Severity.Warning,
        "No threshold splits these studies into a tail and a bulk of two or more, so the sweep is empty. "
        + "Give the thresholds yourself.");

    private readonly Grouping grouping;
    private readonly Diagnostic?[] leftOut;
    private readonly AnalysisSettings settings;
    private readonly Detail detail;
    private readonly ValueList<ModelDefinition> models;

    public AnalysisSteps(ValueList<StudyGroup> groups, string column, AnalysisSettings settings, Detail detail)
    {
        var kept = groups.Select(group => RegressionDesign.Complete(group.Studies, settings)).ToArray();
        grouping = new([.. groups.Zip(kept, (group, usable) => group with { Studies = usable.Complete })], column);
        leftOut = Array.ConvertAll(kept, usable => usable.LeftOut);
        (this.settings, this.detail, models) = (settings, detail, ChosenModels.Of(settings));
    }

    /// <summary>The cost of analysing one group with every model.</summary>
    private double Once => models.Sum(model => ModelAnalysis.Cost(model, settings));

    /// <summary>Each group's analysis, and what each model says across the groups.</summary>
    public (ValueList<GroupAnalysis> Analyses, ValueList<GroupFits> Models) Run(Work work)
    {
        Step[] steps = [.. Enumerable.Range(0, grouping.Count).SelectMany(Additions)];
        var ofFits = Once * Math.Max(grouping.Count, 1);
        var share = ofFits / (ofFits + steps.Sum(step => step.Cost));
        ValueList<GroupFits> fitted = [.. work.Slice(0, share)
            .Share(models, model => ModelAnalysis.Cost(model, settings), model => model.Name)
            .Select(part => GroupFitting.Run(part.Item, grouping, settings, detail, part.Work))];

        GroupAnalysis[] analyses = [.. Enumerable.Range(0, grouping.Count).Select(i => Start(i, fitted, work))];
        foreach (var (step, slice) in work.Slice(share, 1).Share(steps, step => step.Cost, StageName))
        {
            analyses[step.Group] = step.Apply(analyses[step.Group], slice);
        }

        return ([.. analyses], fitted);
    }

    /// <summary>A study with its exact interval.</summary>
    public static ObservedStudy Observe(Study study, double level)
    {
        var (lower, upper) = ClopperPearson.Interval(study, level);
        return new(study, new(lower, upper));
    }

    private static GroupAnalysis Noting(GroupAnalysis analysis, IEnumerable<Diagnostic> diagnostics) =>
        analysis with { Diagnostics = [.. analysis.Diagnostics, .. diagnostics] };

    private string StageName(Step step) =>
        grouping.Groups[step.Group].Name is { } group ? $"{step.Name}: {group}" : step.Name;

    private GroupAnalysis Start(int group, ValueList<GroupFits> fitted, Work work)
    {
        var (name, studies) = grouping.Groups[group];
        var observed = work.Serial.Map(studies.Count, i => Observe(studies[i], settings.Level));
        ValueList<ModelFit> fits = [.. fitted.Select((model, i) => WithNotes(models[i], model.Fits[group]))];
        Diagnostic?[] diagnostics = [leftOut[group], StudyDiagnostics.RepeatedLabels(studies)];
        return new(name, [.. observed], fits)
        {
            // The difference between two models' scores has no standard error in a single study.
            Comparisons = studies.Count > 1 ? CrossValidating.Compare(fits) : [],
            Diagnostics = [.. diagnostics.OfType<Diagnostic>()],
        };
    }

    /// <summary>A fit with the notes that concern how it is reported.</summary>
    private ModelFit WithNotes(ModelDefinition model, ModelFit fit)
    {
        var hasRivals = model.SplitsStudies && fit.Aic is not null && models.Count > 1;
        Diagnostic?[] notes = [hasRivals ? FitDiagnostics.AicNotComparable : null, StudyDiagnostics.OtherSide(fit)];
        return fit with { Diagnostics = [.. fit.Diagnostics, .. notes.OfType<Diagnostic>()] };
    }

    private IEnumerable<Step> Additions(int group)
    {
        var studies = grouping.Groups[group].Studies;
        if (settings.Classical)
        {
            yield return new(group, "classical", ClassicalCost, (analysis, _) =>
            {
                var classical = ClassicalAnalysis.Of(studies, settings.Level);
                var added = analysis with { Classical = classical.Estimates, SmallStudyTests = classical.Tests };
                return Noting(added, classical.Diagnostics);
            });
        }

        if (settings.TailTest)
        {
            yield return new(group, "test for a tail", TailTesting.Cost(settings), (analysis, work) =>
            {
                var (test, diagnostics) = TailTesting.Run(studies, settings, work);
                return Noting(analysis with { TailTest = test }, diagnostics);
            });
        }

        if (settings.Sweep is { } thresholds)
        {
            yield return new(group, "sweep", Once * Math.Max(thresholds.Count, UsualThresholds), (analysis, work) =>
            {
                var sweep = GroupSensitivity.Sweep(grouping, group, settings, work);
                return Noting(analysis with { Sweep = sweep }, sweep.Count > 0 ? [] : [EmptySweep]);
            });
        }

        if (settings.LeaveOneOut)
        {
            yield return new(group, "leave-one-out", Once * studies.Count, (analysis, work) =>
                analysis with { LeaveOneOut = GroupSensitivity.LeaveOneOut(grouping, group, settings, work) });
        }
    }

    /// <summary>One addition to one group's analysis.</summary>
    private sealed record Step(int Group, string Name, double Cost, Func<GroupAnalysis, Work, GroupAnalysis> Apply);
}
