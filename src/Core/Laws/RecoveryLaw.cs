using static System.FormattableString;

namespace XtRem.Core;

/// <summary>Fits to ever more simulated studies approach the point that they were drawn from.</summary>
internal static class RecoveryLaw
{
    private const LawKind Law = LawKind.Recovery;

    // Each is four times the last, so the errors should halve.
    private static readonly int[] Sizes = [60, 240, 960];

    // A mixture's likelihood ratio has a longer tail than χ², so its bound is taken with this many more degrees.
    private const int SpareFreedom = 2;

    // The squared error of the fitted distribution is the likelihood ratio only in the limit, so it may be twice it.
    private const double Slack = 2;

    // A search may end this far under its maximum.
    private const double SearchError = 0.01;

    public static LawResult Check(LawCase given)
    {
        if (given.Model.IsPosteriorOnly)
        {
            return LawResult.DoesNotApply(Law, $"{given.Model.Name} is fitted by its posterior only.");
        }

        var probe = new Probe(given, IdentifiabilityLaws.Confirming, given.Random(Law, 0));
        if (!probe.IsPossible)
        {
            return LawResult.DoesNotApply(Law, "The simulator draws studies that the likelihood rules out.");
        }

        var errors = new List<string>();
        foreach (var size in Sizes)
        {
            var data = given.Draw(Math.Max(size, size / Sizes[0] * given.Studies.Count), given.Random(Law, size));
            var (best, failure) = Fit(data);
            if (failure is not null && size == Sizes[^1])
            {
                return LawResult.Broken(Law, $"{Count(data)} give no estimate: {failure}", given.Whole);
            }

            if (best is not null)
            {
                var squaredError = probe.Residuals(best.Parameters).Average(gap => Math.Min(gap * gap, 1));
                if ((RatioFault(given, data, best, squaredError) ?? TwinFault(given, probe, data, best)) is { } fault)
                {
                    return fault;
                }

                errors.Add(Invariant($"{Math.Sqrt(squaredError):F3} with {data.StudyCount}"));
            }
        }

        return LawResult.Held(Law, $"A study's fitted log-likelihood errs by {string.Join(", ", errors)} studies.");
    }

    private static string Count(Likelihood data) => Invariant($"{data.StudyCount} simulated studies");

    private static (FitOutcome.Fitted? Best, string? Failure) Fit(Likelihood data)
    {
        try
        {
            var outcome = data.Fit();
            return (outcome as FitOutcome.Fitted, outcome is FitOutcome.NoEstimate none ? $"{none.Problem}." : null);
        }
        catch (ModelException fault) when (fault.IsUnnormalised)
        {
            return (null, fault.Message);
        }
    }

    /// <summary>The fit is no worse than the truth and not much better, and its error shrinks as 1/√K.</summary>
    private static LawResult? RatioFault(LawCase given, Likelihood data, FitOutcome.Fitted best, double squaredError)
    {
        var freedom = given.Model.FreeCount + SpareFreedom;
        var bound = SamplingDistributions.ChiSquaredExceeded(LawCase.FalseAlarm / Sizes.Length, freedom);
        var gain = best.LogLikelihood - data.Evaluate(given.Point);
        LawResult Broken(string fault) => LawResult.Broken(
            Law,
            $"The fit to {Count(data)} {fault}. It is {best.Parameters}.",
            given.Whole with { Other = best.Parameters });

        if (gain < -SearchError)
        {
            return Broken(Invariant($"is {-gain:G3} under the truth's height, so the search missed the maximum"));
        }

        if (2 * gain > bound)
        {
            return Broken(Invariant($"rejects the truth, with a likelihood ratio statistic of {2 * gain:F1}"));
        }

        return data.StudyCount * squaredError > Slack * bound
            ? Broken("is further from the true distribution than so many studies allow")
            : null;
    }

    /// <summary>A fit can approach the true distribution, and yet other parameters than the true ones.</summary>
    private static LawResult? TwinFault(LawCase given, Probe probe, Likelihood data, FitOutcome.Fitted best)
    {
        if (IdentifiabilityLaws.Twin(given, probe, given.Box.Position(best.Parameters)) is not { } twin)
        {
            return null;
        }

        var moved = IdentifiabilityLaws.Moved(given, twin);
        return LawResult.Broken(
            Law,
            $"The fit to {Count(data)} approaches {given.Values(twin, moved)}, "
                + $"which gives the same data as the true {given.Values(given.Point, moved)}.",
            given.Whole with { Other = best.Parameters, Names = given.Names(moved) });
    }
}
