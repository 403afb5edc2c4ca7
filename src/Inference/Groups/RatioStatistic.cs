using XtRem.Core;

namespace XtRem.Inference;

/// <summary>The likelihood ratios for equal μ: with all else free in each group, or with all else shared.</summary>
internal static class RatioStatistic
{
    // With all else free, a table takes a free fit of each group and, on average, about this many held ones.
    private const double HeldFitsPerTable = 4;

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
        var seconds = (1 + HeldFitsPerTable) * groups.Sum(group => GroupStatistic.SecondsToFit(group.Likelihood));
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
        var truth = WithUnbiasedTau(without);
        Parameters Widened(Parameters point) => new(with.Definition, [.. point.Raw, .. new double[compared.Count - 1]]);
        bool? Reaches(RandomStream random)
        {
            // With the groups' slopes at 0 the two models are one, so two copies of a stream draw the same table.
            var copy = random;
            var held = without.Likelihood.Draw(truth, ref random).Maximise(truth);
            var free = with.Draw(Widened(truth), ref copy).Maximise(Widened(held.Point));
            var drawn = free.ReplicateRatioTo(held);
            return double.IsFinite(drawn) ? drawn >= ratio - GroupStatistic.Tie : null;
        }

        var seconds = GroupStatistic.SecondsToFit(with) + GroupStatistic.SecondsToFit(without.Likelihood);
        return new(TestKind.LikelihoodRatio, ratio, compared, seconds, () => Reaches);
    }

    /// <summary>
    /// The null fit, with the bias of its τ² taken out: p/(K − p) of the typical total variance, as in REML with equal
    /// studies. Drawn with the maximum itself, the test rejects 7% of true nulls with three studies in a group.
    /// </summary>
    private static Parameters WithUnbiasedTau(FreeGroup pooled)
    {
        var (model, best) = (pooled.Likelihood.Definition, pooled.Modes[0].Point);
        var (count, rank) = (pooled.Likelihood.StudyCount, model.Location.Count + 1);
        if (model.Slots.Tau2 < 0)
        {
            return best;
        }

        // A study tells little of μ where events are few, but that is no reason to add more than a unit of τ².
        const double MostAdded = 1;
        var variance = count / StudyWeights.At(pooled.Likelihood, best).Sum();
        var added = Math.Min(variance * rank / (count - rank), best.Tau2 + MostAdded);
        return best.With(model.Slots.Tau2, Math.Min(best.Tau2 + added, model.Parameters[model.Slots.Tau2].Axis.Max));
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
