using XtRem.Core;

namespace XtRem.Inference;

/// <summary>Fits one model to groups of studies, apart or with one τ², and compares them.</summary>
internal static class GroupFitting
{
    // The fits take about this share of the time, and a posterior this share of a fit that has no maximum.
    private const double FitShare = 0.7, PosteriorShare = 0.7;

    public static GroupFits Run(
        ModelDefinition chosen, Grouping grouping, AnalysisSettings settings, Detail detail, Work work)
    {
        if (grouping.Count == 1)
        {
            var studies = grouping.Groups[0].Studies;
            return new([ModelAnalysis.Run(PointFit.OfChosen(chosen, studies, settings), detail, work)]);
        }

        var joint = JointModel.Of(chosen, grouping, settings);
        var fitting = work.Slice(0, FitShare);
        var fitted = joint?.Fits(detail, fitting) ?? [.. Apart(chosen, grouping, settings, detail, fitting)];
        var fits = Array.ConvertAll(fitted, group => group.Fit);
        var result = new GroupFits([.. fitted.Select(group => group.Report)]);
        var comparing = work.Slice(FitShare, 1, "comparing groups");
        if (chosen.IsPosteriorOnly)
        {
            return result with { Differences = GroupDifferences.Of(grouping, fits, joint is not null, comparing) };
        }

        if (Statistic(chosen, grouping, joint, fits, settings, comparing.Quiet) is not { } statistic)
        {
            return result;
        }

        var (test, failures) = statistic.Test(chosen, grouping, result.Fits, settings, comparing);
        return result with { Test = test, Diagnostics = failures is null ? [] : [failures] };
    }

    /// <summary>
    /// The statistic that suits a model, given each group's fit; null where there is nothing to test.
    /// </summary>
    public static GroupStatistic? Statistic(
        ModelDefinition chosen, Grouping grouping, JointModel? joint, IEnumerable<PointFit?> fits,
        AnalysisSettings settings, Work work)
    {
        if (joint is not null)
        {
            return joint.Statistic(fits);
        }

        // A mixture's standard error can describe one narrow mode of several, so Wald's test would mislead.
        Likelihood? LikelihoodOf(StudyGroup group)
        {
            var (model, failure) = ChosenModels.For(chosen, group.Studies, settings);
            return failure is null ? model.Likelihood(group.Studies) : null;
        }

        return chosen.IsMixture
            ? RatioStatistic.Apart([.. grouping.Groups.Select(LikelihoodOf)], work)
            : WaldStatistic.Of([.. fits], work);
    }

    private static IEnumerable<FittedGroup> Apart(
        ModelDefinition chosen, Grouping grouping, AnalysisSettings settings, Detail detail, Work work)
    {
        var shares = work.Share(grouping.Groups, group => group.Studies.Count + 1, group => group.Name);
        foreach (var (group, slice) in shares)
        {
            // A single study has no others to be predicted from.
            var validates = settings.CrossValidate && group.Studies.Count > 1;
            var own = settings with { IsGroup = true, CrossValidate = validates };
            var (fit, outline) = PointFit.OfChosen(chosen, group.Studies, own);
            var share = fit is { HasMaximum: false } ? PosteriorShare : 0;
            fit = fit?.Completed(slice.Slice(0, share));
            yield return new(fit, ModelAnalysis.Run((fit, outline), detail, slice.Slice(share, 1)));
        }
    }
}
