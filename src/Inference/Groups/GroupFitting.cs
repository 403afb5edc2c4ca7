using XtRem.Core;

namespace XtRem.Inference;

/// <summary>Fits one model to groups of studies, apart or with one τ², and compares them.</summary>
internal static class GroupFitting
{
    // Where there is a comparison, the fits take about this share of the time.
    private const double FitShare = 0.7;

    public static GroupFits Run(
        ModelDefinition chosen, Grouping grouping, AnalysisSettings settings, Detail detail, Work work)
    {
        var joint = JointModel.Of(chosen, grouping, settings);
        var attempts = new PointFit?[grouping.Count];
        var fits = new ModelFit[grouping.Count];
        var fitting = grouping.Count > 1 ? work.Slice(0, FitShare) : work;
        int[] places = [.. Enumerable.Range(0, grouping.Count)];
        foreach (var (i, slice) in fitting.Share(places, i => grouping.Groups[i].Studies.Count + 1, i => grouping.Groups[i].Name))
        {
            var attempt = joint?.Attempt(i) ?? PointFit.OfChosen(chosen, grouping.Groups[i].Studies, settings);
            attempts[i] = attempt.Fit;
            fits[i] = joint?.Report(i, attempt, detail, slice) ?? ModelAnalysis.Run(attempt, detail, slice);
        }

        var result = new GroupFits([.. fits]);
        if (grouping.Count < 2)
        {
            return result;
        }

        var comparing = work.Slice(FitShare, 1, "differences between groups");
        if (Statistic(chosen, grouping, joint, attempts, settings, comparing.Serial) is not { } statistic)
        {
            return result;
        }

        var named = fits.Select((fit, i) => (grouping.Name(i), fit));
        var (test, failures) = statistic.Test(chosen, [.. named], settings, comparing);
        return result with { Test = test, Diagnostics = failures is null ? [] : [failures] };
    }

    /// <summary>The statistic that suits a model, given each group's fit; null where there is nothing to test.</summary>
    public static GroupStatistic? Statistic(
        ModelDefinition chosen, Grouping grouping, JointModel? joint, IReadOnlyList<PointFit?> fits,
        AnalysisSettings settings, Work work)
    {
        if (chosen.IsPosteriorOnly)
        {
            return null;
        }

        if (joint is not null)
        {
            return joint.Statistic(fits);
        }

        // A mixture's standard error can describe one narrow mode of several, so Wald's test would mislead.
        Likelihood? LikelihoodOf(StudyGroup group) =>
            ChosenModels.For(chosen, group.Studies, settings) is (var model, null) ? model.Likelihood(group.Studies) : null;

        return chosen.IsMixture
            ? RatioStatistic.Apart([.. grouping.Groups.Select(LikelihoodOf)], work)
            : WaldStatistic.Of(fits, work);
    }
}
