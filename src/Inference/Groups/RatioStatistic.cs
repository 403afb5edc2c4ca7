using XtRem.Core;

namespace XtRem.Inference;

/// <summary>The likelihood ratios for equal μ: with all else free in each group, or with all else shared.</summary>
internal static class RatioStatistic
{
    // In quick fits: a thorough one, and the held ones that a table takes on average with all else free.
    private const double ThoroughFit = 3.5, HeldFits = 1.5;

    /// <summary>
    /// The ratio for groups that were fitted apart; null where fewer than two can take part. A group needs no estimate
    /// to do so, as its likelihood has a supremum even with one study or no events.
    /// </summary>
    /// <param name="likelihoods">Each group's likelihood; null where the model could not be suited to it.</param>
    /// <param name="work">The work.</param>
    public static GroupStatistic? Apart(IReadOnlyList<Likelihood?> likelihoods, Work work)
    {
        static bool TakesPart(Likelihood? group) =>
            group is { StudyCount: > 0, Functions.Obstacle: null or FitProblem.AllOrNothing }
            && (group.Definition.Location.Count == 0 || group.Obstacle is not FitProblem.TooFewStudies);

        int[] compared = [.. Enumerable.Range(0, likelihoods.Count).Where(i => TakesPart(likelihoods[i]))];
        if (compared.Length < 2 || compared.All(i => likelihoods[i]!.Functions.Obstacle is not null))
        {
            return null;
        }

        var groups = work.Map(compared.Length, i => FreeGroup.Of(likelihoods[compared[i]]!));
        var common = new CommonMu(groups, SearchEffort.Thorough, work.Cancellation).Fits();

        // A held fit is a free one too, and now and then it is the higher.
        var free = groups.Zip(common, (group, held) => Math.Max(group.Modes[0].LogLikelihood, held.LogLikelihood));
        var ratio = 2 * (free.Sum() - CommonMu.Height(common));
        var seconds = (ThoroughFit + HeldFits) * groups.Sum(group => GroupStatistic.SecondsToFit(group.Likelihood));
        NullTable table = random => ReachesApart(groups, common, ratio, random, work.Cancellation);
        return new(TestKind.LikelihoodRatio, Math.Max(ratio, 0), [.. compared], seconds, () => table);
    }

    /// <summary>The ratio for dropping the groups from their joint regression.</summary>
    /// <param name="joint">The joint fit, whose last slopes are the groups'.</param>
    /// <param name="pooled">The same model without those slopes.</param>
    /// <param name="compared">The places of the groups in it.</param>
    public static GroupStatistic Together(PointFit joint, ModelDefinition pooled, ValueList<int> compared)
    {
        var with = joint.Likelihood.Factor(Target.Mu);
        var without = FreeGroup.Of(pooled.Likelihood(joint.Studies));
        var best = ReferenceEquals(with, joint.Likelihood) ? joint.Modes[0] : with.Modes()[0];
        var ratio = best.RatioTo(without.Modes[0]);
        var truth = WithRaisedTau(without);
        Parameters Widened(Parameters point) => new(with.Definition, [.. point.Raw, .. new double[compared.Count - 1]]);
        bool? Reaches(RandomStream random)
        {
            // With the groups' slopes at 0 the two models are one, so two copies of a stream draw the same table.
            var copy = random;
            var held = Best(without.Likelihood.Draw(truth, ref random), truth);
            var free = Best(with.Draw(Widened(truth), ref copy), Widened(held.Point));
            var drawn = free.ReplicateRatioTo(held);
            return double.IsFinite(drawn) ? drawn >= ratio - GroupStatistic.Tie : null;
        }

        var seconds = (GroupStatistic.SecondsToFit(with) + GroupStatistic.SecondsToFit(without.Likelihood))
            * (pooled.IsMixture ? ThoroughFit : 1);
        return new(TestKind.LikelihoodRatio, ratio, compared, seconds, () => Reaches);
    }

    /// <summary>
    /// A replicate's maximum. A mixture's is sought as thoroughly as the observed one, since missed modes would make
    /// the simulated ratios too small.
    /// </summary>
    private static Optimum Best(Likelihood data, Parameters hint) =>
        data.Definition.IsMixture ? data.Modes()[0] : data.Maximise(hint);

    /// <summary>
    /// The null fit with τ² one standard error higher, which is √(2/(K − p)) of the typical total variance. The ratio's
    /// critical value rises with τ², whose estimate is biased low: drawn with that, the test rejects 7% of true nulls
    /// in two groups of three. The rise is bounded, as the ratio tends to that of the analysis of variance.
    /// </summary>
    private static Parameters WithRaisedTau(FreeGroup pooled)
    {
        var (model, best) = (pooled.Likelihood.Definition, pooled.Modes[0].Point);
        if (model.Slots.Tau2 < 0)
        {
            return best;
        }

        // A study tells little of μ where events are few, but that is no reason to draw wild tables.
        const double MostVariance = 1;
        var count = pooled.Likelihood.StudyCount;
        var variance = Math.Min(count / StudyWeights.At(pooled.Likelihood, best).Sum(), best.Tau2 + MostVariance);
        var raised = best.Tau2 + (variance * Math.Sqrt(2.0 / (count - model.Location.Count - 1)));
        return best.With(model.Slots.Tau2, Math.Min(raised, model.Parameters[model.Slots.Tau2].Axis.Max));
    }

    private static bool? ReachesApart(
        FreeGroup[] groups, Optimum[] common, double observed, RandomStream random, CancellationToken cancellation)
    {
        var drawn = new FreeGroup[groups.Length];
        for (var i = 0; i < drawn.Length; i++)
        {
            var data = groups[i].Likelihood.Draw(common[i].Point, ref random);
            drawn[i] = new(data, data.Modes());
        }

        var needed = drawn.Sum(group => group.Modes[0].LogLikelihood) - ((observed - GroupStatistic.Tie) / 2);
        return observed < GroupStatistic.Tie
            || !new CommonMu(drawn, SearchEffort.Quick, cancellation).Passes(needed, common[0].Point.Mu);
    }
}
