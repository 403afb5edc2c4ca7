using XtRem.Core;
using XtRem.Inference;

namespace XtRem;

/// <summary>Puts the models, tests and sensitivity analyses of every group together into one result.</summary>
internal static class AnalysisRun
{
    public static AnalysisResult Of(ValueList<StudyGroup> groups, StudyTable? table, AnalysisSettings settings, Detail detail, Work work)
    {
        CheckCovariates([.. groups.SelectMany(group => group.Studies)], settings);
        var skipped = (table?.SkippedRows ?? []).ToLookup(row => row.Group);
        var known = groups.Select(group => group.Name).ToHashSet();
        SkippedRow[] ofNoGroup = [.. skipped.Where(rows => rows.Key is null || !known.Contains(rows.Key)).SelectMany(rows => rows)];
        ValueList<GroupAnalysis> analyses = [.. work.Share(groups, group => group.Studies.Count + 1, group => group.Name).Select(share =>
            Analyse(share.Item, settings, detail, share.Work) with
            {
                SkippedRows = [.. ofNoGroup.Concat(share.Item.Name is null ? [] : skipped[share.Item.Name]).OrderBy(row => row.Row)],
            })];
        return new(settings, analyses)
        {
            Source = table?.Source,
            Notices = table?.Notices ?? [],
            GroupTests = [.. ChosenModels.Of(settings)
                .Select((model, i) => HypothesisTests.BetweenGroups(model, [.. analyses.Select(analysis => (analysis.Group ?? "", analysis.Fits[i]))]))
                .OfType<GroupTest>()],
        };
    }

    /// <summary>Throws where the studies as a whole cannot support the covariates.</summary>
    public static void CheckCovariates(ValueList<Study> studies, AnalysisSettings settings)
    {
        if (settings.Covariates.Count > 0)
        {
            RegressionDesign.Of(RegressionDesign.Complete(studies, settings).Complete, settings);
        }
        else if (settings.At.Count > 0)
        {
            throw new CovariateException($"The pooled figures cannot be given at a value of '{settings.At[0].Column}', as there are no covariates. Add it as one.");
        }
    }

    private static GroupAnalysis Analyse(StudyGroup group, AnalysisSettings settings, Detail detail, Work work)
    {
        var (studies, leftOut) = RegressionDesign.Complete(group.Studies, settings);
        var models = ChosenModels.Of(settings);
        var once = models.Sum(model => ModelAnalysis.Cost(model, settings));
        var steps = new List<(string? Name, double Cost, Func<GroupAnalysis, Work, GroupAnalysis> Apply)>();
        foreach (var model in models)
        {
            steps.Add((model.Name, ModelAnalysis.Cost(model, settings), (analysis, slice) =>
                analysis with { Fits = [.. analysis.Fits, Beside(ModelAnalysis.Run(PointFit.OfChosen(model, studies, settings), detail, slice), settings)] }));
        }

        if (settings.Classical)
        {
            steps.Add(("classical", 30, (analysis, _) => WithClassical(analysis, ClassicalAnalysis.Of(studies, settings.Level))));
        }

        if (settings.TailTest)
        {
            steps.Add(("test for a tail", TailTesting.Cost(settings), (analysis, slice) =>
                TailTesting.Run(studies, settings, slice) is var (test, diagnostics) ? analysis with { TailTest = test, Diagnostics = [.. analysis.Diagnostics, .. diagnostics] } : analysis));
        }

        if (settings.Sweep is not null)
        {
            steps.Add(("sweep", once * Math.Max(settings.Sweep.Count, 10), (analysis, slice) => WithSweep(analysis, Sensitivity.Sweep(studies, settings, slice))));
        }

        if (settings.LeaveOneOut)
        {
            steps.Add(("leave-one-out", once * studies.Count, (analysis, slice) => analysis with { LeaveOneOut = Sensitivity.LeaveOneOut(studies, settings, slice) }));
        }

        var start = new GroupAnalysis(group.Name, [.. studies.Select(study => Observe(study, settings.Level, work))], [])
        {
            Diagnostics = leftOut is null ? [] : [leftOut],
        };
        return work.Share(steps, step => step.Cost, step => step.Name).Aggregate(start, (analysis, share) => share.Item.Apply(analysis, share.Work));
    }

    private static GroupAnalysis WithClassical(GroupAnalysis analysis, ClassicalAnalysis classical) => analysis with
    {
        Classical = classical.Estimates,
        SmallStudyTests = classical.Tests,
        Diagnostics = [.. analysis.Diagnostics, .. classical.Diagnostics],
    };

    private static ObservedStudy Observe(Study study, double level, Work work)
    {
        work.Cancellation.ThrowIfCancellationRequested();
        var (lower, upper) = ClopperPearson.Interval(study, level);
        return new(study, new(lower, upper));
    }

    private static ModelFit Beside(ModelFit fit, AnalysisSettings settings) =>
        fit is { Model: Model.XtRem, Aic: not null } && settings.Models.Count > 1 ? fit with { Diagnostics = [.. fit.Diagnostics, FitDiagnostics.AicNotComparable] } : fit;

    private static GroupAnalysis WithSweep(GroupAnalysis analysis, ValueList<SweepPoint> sweep) => sweep.Count > 0 ? analysis with { Sweep = sweep } : analysis with
    {
        Diagnostics = [.. analysis.Diagnostics, new("method-not-available", Severity.Warning,
            "No threshold splits these studies into a tail and a bulk of two or more, so the sweep is empty. Give the thresholds yourself.")],
    };
}
