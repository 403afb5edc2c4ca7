using XtRem.Core;

namespace XtRem.Inference;

/// <summary>Q-between, on the estimates of μ and their standard errors in groups that were fitted apart.</summary>
internal static class WaldStatistic
{
    // A group that gives an estimate even half of the time fails this many draws once in a million.
    private const int MostDraws = 20;

    // A table takes a draw, a fit and a standard error for each group, worth about this many fits.
    private const double FitsPerTable = 2;

    /// <summary>The statistic; null where fewer than two groups have an estimate with a standard error.</summary>
    public static GroupStatistic? Of(IReadOnlyList<PointFit?> fits, Work work)
    {
        var errors = fits.Select(fit => fit?.StandardError(work)).ToArray();
        int[] compared = [.. Enumerable.Range(0, fits.Count).Where(i => errors[i] is not null)];
        if (compared.Length < 2)
        {
            return null;
        }

        var used = Array.ConvertAll(compared, i => fits[i]!);
        var q = QBetween(compared.Select(i => (fits[i]!.Parameters.Mu, errors[i]!.Value)));
        var seconds = FitsPerTable * used.Sum(fit => GroupStatistic.SecondsToFit(fit.Likelihood));
        return new(TestKind.Wald, q, [.. compared], seconds, () => FitNull(used, q, work));
    }

    /// <summary>Cochran's Q among some estimates; 0 with fewer than two.</summary>
    public static double QBetween(IEnumerable<(double Mu, double Error)> estimates)
    {
        (double, double)[] pairs = [.. estimates.Select(estimate => (estimate.Mu, Elementary.Square(estimate.Error)))];
        return pairs.Length < 2 ? 0 : NormalSample.Of(pairs).Sums(0).Q;
    }

    private static NullTable FitNull(PointFit[] fits, double observed, Work work)
    {
        var groups = Array.ConvertAll(fits, fit => FreeGroup.Of(fit.Likelihood));
        var common = new CommonMu(groups, SearchEffort.Quick, work.Cancellation).Fits();
        var estimator = fits[0].Settings.Tau2Estimator;
        return random =>
        {
            var estimates = new (double, double)[groups.Length];
            for (var i = 0; i < groups.Length; i++)
            {
                if (Drawn(groups[i].Likelihood, common[i].Point, estimator, ref random) is not { } estimate)
                {
                    return null;
                }

                estimates[i] = estimate;
            }

            return QBetween(estimates) >= observed - GroupStatistic.Tie;
        };
    }

    /// <summary>
    /// The estimate from a simulated group. The observed groups are compared because they have one, so a group without,
    /// as one with no events, is drawn again.
    /// </summary>
    private static (double Mu, double Error)? Drawn(
        Likelihood group, Parameters truth, Tau2Estimator estimator, ref RandomStream random)
    {
        for (var draw = 0; draw < MostDraws; draw++)
        {
            if (Estimate(group.Draw(truth, ref random), truth, estimator) is { } estimate)
            {
                return estimate;
            }
        }

        return null;
    }

    private static (double Mu, double Error)? Estimate(Likelihood data, Parameters hint, Tau2Estimator estimator)
    {
        if (data.Functions.NormalBulk is { } logits)
        {
            var sums = logits.Sums(Tau2Search.Estimate(logits, estimator));
            return (sums.Mean, sums.StandardError);
        }

        if (data.Obstacle is not null || data.Maximise(hint) is not { Converged: true, Problem: null } best)
        {
            return null;
        }

        var runsOff = data.Definition.Measure(Target.Mu)!.Limiting(best.Point) is { } mu && double.IsInfinity(mu);
        var information = runsOff ? null : Information.At(data, best.Point);
        return information is null ? null : (best.Point.Mu, information.StandardError(point => point.Mu));
    }
}
