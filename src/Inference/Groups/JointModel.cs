using XtRem.Core;
using static System.FormattableString;

namespace XtRem.Inference;

/// <summary>
/// Groups that share one τ², and any tail: the regression of all their studies on the group as a factor. A group's fit
/// is that regression, with the pooled figures given at its level.
/// </summary>
internal sealed class JointModel
{
    private readonly ModelDefinition located;
    private readonly Grouping grouping;
    private readonly AnalysisSettings given;
    private readonly string column;
    private readonly string[] levels;
    private readonly ValueList<int> members;
    private readonly ValueList<Study> studies;

    private JointModel(ModelDefinition located, Grouping grouping, ValueList<int> members, AnalysisSettings settings)
    {
        (this.located, this.grouping, this.members, given) = (located, grouping, members, settings);
        column = Unique([.. settings.Covariates.Select(covariate => covariate.Column), grouping.Column])[^1];
        levels = Unique([.. grouping.Groups.Select(group => group.Name)]);
        studies = [.. members.SelectMany(i => grouping.Groups[i].Studies, (i, study) => study.With(column, levels[i]))];
    }

    /// <summary>The joint model, where the settings ask for it and it can use two groups or more.</summary>
    public static JointModel? Of(ModelDefinition chosen, Grouping grouping, AnalysisSettings settings)
    {
        if (!settings.CommonTau || grouping.Count < 2)
        {
            return null;
        }

        // An automatic threshold comes from all the studies, whichever groups then turn out to have a bulk.
        var (located, failure) = ChosenModels.For(chosen, grouping.Studies, settings with { Covariates = [] });
        var usable = Enumerable.Range(0, grouping.Count).Where(i => grouping.Groups[i].Studies.Any(located.Regresses));
        ValueList<int> members = [.. usable];
        return failure is null && members.Count > 1 ? new(located, grouping, members, settings) : null;
    }

    /// <summary>The joint fit at a group's level, or why there is none.</summary>
    public (PointFit? Fit, ModelFit Outline) Attempt(int group) => Attempt(group, studies);

    /// <summary>The same without one of the group's studies. The design stays that of all the studies.</summary>
    public ModelFit Without(int group, int study, Work work)
    {
        var kept = grouping.Groups[group].Studies.Where((_, i) => i != study);
        var omitted = members.Contains(group) ? First(group) + study : -1;
        var attempt = Attempt(group, [.. studies.Where((_, i) => i != omitted)], [.. kept]);
        return Report(group, attempt, Detail.Estimates, work, [.. kept]);
    }

    /// <summary>What the joint fit says of one group, without what belongs to all of them.</summary>
    public ModelFit Report(int group, (PointFit? Fit, ModelFit Outline) attempt, Detail detail, Work work) =>
        Report(group, attempt, detail, work, grouping.Groups[group].Studies);

    /// <summary>The likelihood ratio for the groups, given the fits at their levels; null without a maximum.</summary>
    public GroupStatistic? Statistic(IReadOnlyList<PointFit?> fits)
    {
        if (fits.FirstOrDefault(fit => fit is { HasMaximum: true }) is not { } joint)
        {
            return null;
        }

        var others = joint.Model.Location.Columns.Where(design => design.Term != column);
        return RatioStatistic.Together(joint, joint.Model.With(new Location([.. others])), members);
    }

    /// <summary>Names that differ even without regard to case, as a regression's columns and levels must.</summary>
    private static string[] Unique(IReadOnlyList<string?> names)
    {
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        return [.. names.Select(name => string.IsNullOrWhiteSpace(name) ? "unnamed" : name.Trim()).Select(name =>
            Enumerable.Range(2, names.Count).Select(i => Invariant($"{name} ({i})")).Prepend(name).First(taken.Add))];
    }

    /// <summary>The place of a group's first study among all.</summary>
    private int First(int group) => members.TakeWhile(i => i < group).Sum(i => grouping.Groups[i].Studies.Count);

    private (PointFit?, ModelFit) Attempt(int group, ValueList<Study> fitted, ValueList<Study>? kept = null)
    {
        var own = kept ?? grouping.Groups[group].Studies;
        var region = located.Region;
        var outline = PointFit.Outline(located) with { Threshold = region?.Threshold };
        if (!own.Any(located.Regresses))
        {
            return (null, outline with { Diagnostics = [GroupDiagnostics.NoBulk(own, region)] });
        }

        var settings = given with
        {
            Covariates = [.. given.Covariates, Covariate.Factor(column)],
            At = [.. given.At, new(column, levels[group])],
        };
        var held = region is null ? settings : settings with { Threshold = Threshold.Fixed(region.Threshold) };
        var (model, failure) = ChosenModels.For(located, studies, held);
        return failure is null ? PointFit.Of(model, fitted, settings) : (null, outline with { Diagnostics = [failure] });
    }

    private ModelFit Report(
        int group, (PointFit? Fit, ModelFit Outline) attempt, Detail detail, Work work, ValueList<Study> own)
    {
        var (fit, outline) = attempt;
        var tailCount = located.Region is { } region ? own.Count(study => region.Contains(study.Proportion)) : (int?)null;
        if (fit is null)
        {
            return outline with { TailCount = tailCount, Diagnostics = [.. outline.Diagnostics.Select(Reworded)] };
        }

        var hasCovariates = given.Covariates.Count > 0;
        var targets = MethodRules.Targets(fit.Model, fit.Settings)
            .Where(target => hasCovariates || target.Kind != TargetKind.Coefficient);
        var whole = new ModelAnalysis(fit, detail).Complete(outline, [.. targets], work);
        ValueList<T> Own<T>(ValueList<T> ofAll) => [.. ofAll.Skip(First(group)).Take(own.Count)];
        return whole with
        {
            TailCount = tailCount,
            LogLikelihood = null,
            Aic = null,
            Heterogeneity = null,
            Studies = Own(whole.Studies),
            CrossValidation = whole.CrossValidation is { } validation ? new(Own(validation.Studies)) : null,
            Regression = hasCovariates && whole.Regression is { } regression
                ? regression with
                {
                    Curves = [.. regression.Curves.Select(curve => curve with { StudyValues = Own(curve.StudyValues) })],
                }
                : null,
            Diagnostics = GroupDiagnostics.InJointFit(fit, own, whole.Diagnostics),
        };
    }

    /// <summary>A refusal of the regression, in the terms of a user who gave no covariate.</summary>
    private Diagnostic Reworded(Diagnostic refusal) =>
        refusal.Code == "covariates-not-supported" && given.Covariates.Count == 0
            ? GroupDiagnostics.NoJointFit(located, studies.Count(located.Regresses), members.Count)
            : refusal;
}
