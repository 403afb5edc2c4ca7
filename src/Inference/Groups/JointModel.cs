using XtRem.Core;
using static System.FormattableString;

namespace XtRem.Inference;

/// <summary>
/// Groups that share one τ², and any tail: the regression of all their studies on the group as a factor. A group's fit
/// is that regression, with the pooled figures given at its level.
/// </summary>
internal sealed class JointModel
{
    // Where a group's intervals come from the posterior, getting that takes about this share of the time.
    private const double PosteriorShare = 0.5;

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

        // A group with no bulk has no level, but its studies belong to the shared tail, where any level will do.
        IEnumerable<Study> Marked(StudyGroup group, int i) =>
            group.Studies.Select(study => study.With(column, levels[members.Contains(i) ? i : members[0]]));

        studies = [.. grouping.Groups.SelectMany(Marked)];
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
    public (PointFit? Fit, ModelFit Outline) Attempt(int group) => Attempt(group, null, given);

    /// <summary>
    /// Every group's fit. What is the same at any level is computed at the first, which saves the time, and makes the
    /// groups agree to the last digit on what they share.
    /// </summary>
    public FittedGroup[] Fits(Detail detail, Work work)
    {
        var fitted = new FittedGroup[grouping.Count];
        FittedGroup? first = null;
        int[] places = [.. Enumerable.Range(0, grouping.Count)];
        foreach (var (group, slice) in work.Share(places, _ => 1, grouping.Name))
        {
            var (fit, outline) = Attempt(group, null, first is null ? given : given with { CrossValidate = false });
            var drawn = fit is not null && MethodRules.HasPosterior(fit.Model, given);
            fit = drawn ? fit!.With(Posterior(fit, first?.Fit, slice.Slice(0, PosteriorShare))) : fit;
            var whole = Whole(fit, outline, first?.Report, detail, slice.Slice(drawn ? PosteriorShare : 0, 1));
            first ??= fit is null ? null : new(fit, whole);
            var validated = fit is null ? whole : whole with { CrossValidation = first!.Report.CrossValidation };
            fitted[group] = new(fit, Cut(fit, validated, group, grouping.Groups[group].Studies));
        }

        return fitted;
    }

    /// <summary>
    /// A group's estimates, perhaps without one of its studies. The design stays that of all of them.
    /// </summary>
    public ModelFit Refit(int group, int? omitted, Work work)
    {
        var (fit, outline) = Attempt(group, omitted, given);
        return Cut(fit, Whole(fit, outline, null, Detail.Estimates, work), group, Kept(group, omitted));
    }

    /// <summary>The likelihood ratio for the groups, given the fits at their levels; null without a maximum.</summary>
    public GroupStatistic? Statistic(IEnumerable<PointFit?> fits)
    {
        if (fits.FirstOrDefault(fit => fit is { HasMaximum: true }) is not { } joint)
        {
            return null;
        }

        var others = joint.Model.Location.Columns.Where(design => design.Term != column);
        return RatioStatistic.Together(joint, joint.Model.With(new Location([.. others])), members);
    }

    /// <summary>
    /// Whether a target is the same at every level: a parameter other than μ, or a fixed tail's quantile.
    /// </summary>
    private static bool IsShared(ModelDefinition model, Target target) => model.Measure(target) switch
    {
        { Parameter: { } index } => index != model.Slots.Mu,
        var measure => measure is { OfTail: true } && model.Region is not null,
    };

    /// <summary>The posterior at a fit's level: that at another level with μ moved, or else a new one.</summary>
    private static PosteriorSample Posterior(PointFit fit, PointFit? other, Work work)
    {
        if (other?.Posterior?.Sample is not { } known)
        {
            return Posteriors.Of(fit, MethodRules.Posterior(fit.Model, fit.Settings), work);
        }

        double[] row = [.. fit.Model.Location.Columns.Zip(other.Model.Location.Columns, (to, from) => to.At - from.At)];
        Parameters Moved(Parameters point) => new(fit.Model, [.. Location.Moved(point, row).Raw]);
        return new(Array.ConvertAll(known.Points, Moved), known.Chains);
    }

    /// <summary>Names that differ even without regard to case, as a regression's columns and levels must.</summary>
    private static string[] Unique(IReadOnlyList<string?> names)
    {
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        return [.. names.Select(name => string.IsNullOrWhiteSpace(name) ? "unnamed" : name.Trim()).Select(name =>
            Enumerable.Range(2, names.Count).Select(i => Invariant($"{name} ({i})")).Prepend(name).First(taken.Add))];
    }

    /// <summary>The place of a group's first study among all.</summary>
    private int First(int group) => grouping.Groups.Take(group).Sum(earlier => earlier.Studies.Count);

    private ValueList<Study> Kept(int group, int? omitted) =>
        [.. grouping.Groups[group].Studies.Where((_, i) => i != omitted)];

    private (PointFit?, ModelFit) Attempt(int group, int? omitted, AnalysisSettings chosen)
    {
        var (own, region) = (Kept(group, omitted), located.Region);
        var outline = PointFit.Outline(located) with { Threshold = region?.Threshold };
        if (!own.Any(located.Regresses))
        {
            return (null, outline with { Diagnostics = [GroupDiagnostics.NoBulk(own, region)] });
        }

        var settings = chosen with
        {
            Covariates = [.. chosen.Covariates, Covariate.Factor(column)],
            At = [.. chosen.At, new(column, levels[group])],
        };
        var held = region is null ? settings : settings with { Threshold = Threshold.Fixed(region.Threshold) };
        var (model, failure) = ChosenModels.For(located, studies, held);
        var place = First(group) + omitted;
        return failure is null
            ? PointFit.Of(model, [.. studies.Where((_, i) => i != place)], settings)
            : (null, outline with { Diagnostics = [failure] });
    }

    /// <summary>The report on the joint fit. Its coefficients are shown only beside the user's own.</summary>
    private ModelFit Whole(PointFit? fit, ModelFit outline, ModelFit? atOtherLevel, Detail detail, Work work)
    {
        if (fit is null)
        {
            return outline with { Diagnostics = [.. outline.Diagnostics.Select(Reworded)] };
        }

        var targets = MethodRules.Targets(fit.Model, fit.Settings)
            .Where(target => given.Covariates.Count > 0 || target.Kind != TargetKind.Coefficient);
        var coefficients = atOtherLevel?.Regression?.Coefficients.Select(coefficient => coefficient.Estimate) ?? [];
        var known = (atOtherLevel?.Estimates ?? []).Where(estimate => IsShared(fit.Model, estimate.Target));
        var analysis = new ModelAnalysis(fit, detail) { Known = [.. known, .. coefficients] };
        return analysis.Complete(outline, [.. targets], work);
    }

    /// <summary>That report as one group's: with its own studies, and without what measures them all.</summary>
    private ModelFit Cut(PointFit? fit, ModelFit whole, int group, ValueList<Study> own)
    {
        ValueList<T> Own<T>(ValueList<T> ofAll) => [.. ofAll.Skip(First(group)).Take(own.Count)];
        CovariateCurve OwnCurve(CovariateCurve curve) => curve with { StudyValues = Own(curve.StudyValues) };
        return whole with
        {
            TailCount = located.Region is { } region ? own.Count(study => region.Contains(study.Proportion)) : null,
            LogLikelihood = null,
            Aic = null,
            Heterogeneity = null,
            Studies = Own(whole.Studies),
            CrossValidation = whole.CrossValidation is { } validation ? new(Own(validation.Studies)) : null,
            Regression = whole.Regression is { } regression
                ? regression with { Curves = [.. regression.Curves.Select(OwnCurve)] }
                : null,
            Diagnostics = fit is null ? whole.Diagnostics : GroupDiagnostics.InJointFit(fit, own, whole.Diagnostics),
        };
    }

    /// <summary>A refusal of the regression, in the terms of a user who gave no covariate.</summary>
    private Diagnostic Reworded(Diagnostic refusal) =>
        refusal.Code == "covariates-not-supported" && given.Covariates.Count == 0
            ? GroupDiagnostics.NoJointFit(located, studies.Count(located.Regresses), members.Count)
            : refusal;
}
