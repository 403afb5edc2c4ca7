using static System.FormattableString;

namespace XtRem.Core;

/// <summary>
/// Simulated data follow the likelihood. Both tests use bounds that hold at any sample size, as χ² and t statistics are
/// far from their limits at one in a million where a tail is rare.
/// </summary>
internal static class SimulatorLaw
{
    private const LawKind Law = LawKind.Simulator;

    // These show a shift of about 0.025 in a distribution function, and of a tenth of a study's spread in a parameter.
    private const int CountDraws = 20_000, ScoreDraws = 4000;

    // The steps along a coordinate, from well under the standard error of so many studies to well over it.
    private static readonly double[] Steps = [0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1];

    public static LawResult Check(LawCase given)
    {
        var ofCounts = given.Model.UsesCounts ? CountFault(given) : null;
        var held = given.Model.UsesCounts
            ? "Simulated counts have the likelihood's distribution, and a mean score of 0."
            : "Simulated data have a mean score of 0.";
        return ofCounts ?? ScoreFault(given) ?? LawResult.Held(Law, held);
    }

    private static LawResult? CountFault(LawCase given)
    {
        // Half of the false alarms go here, shared among three events for each count, each on two sides.
        var comparisons = given.Summable().Sum(study => 6.0 * (study.Total + 1));
        var bound = Math.Log(2 * comparisons / LawCase.FalseAlarm);
        return given.Smallest(Law, like => Misfit(given, like, bound));
    }

    private static string? Misfit(LawCase given, Study like, double bound)
    {
        var random = given.Random(Law, (int)like.Total);
        var seen = new int[like.Total + 1];
        foreach (var study in given.Model.Draw(given.Point, [.. Enumerable.Repeat(like, CountDraws)], ref random))
        {
            seen[study.Events]++;
        }

        var worst = Events(seen, given.Probabilities(like)).MaxBy(one => Surprise(one.Share, one.Chance));
        return Surprise(worst.Share, worst.Chance) <= bound
            ? null
            : Invariant($"Of {CountDraws} simulated studies with a total of {like.Total}, a share of {worst.Share:G3} ")
                + Invariant($"had {worst.Kind} {worst.Count} events. The likelihood gives that {worst.Chance:G3}.");
    }

    /// <summary>Each count, and each tail from it. A tail is summed from its own end, to keep its digits.</summary>
    private static IEnumerable<(string Kind, int Count, double Share, double Chance)> Events(
        int[] seen, double[] chances)
    {
        double seenBelow = 0, chanceBelow = 0, seenAbove = 0, chanceAbove = 0;
        for (int low = 0, high = seen.Length - 1; high >= 0; low++, high--)
        {
            (seenBelow, chanceBelow) = (seenBelow + seen[low], chanceBelow + chances[low]);
            (seenAbove, chanceAbove) = (seenAbove + seen[high], chanceAbove + chances[high]);
            yield return ("exactly", low, (double)seen[low] / CountDraws, chances[low]);
            yield return ("at most", low, seenBelow / CountDraws, chanceBelow);
            yield return ("at least", high, seenAbove / CountDraws, chanceAbove);
        }
    }

    /// <summary>Chernoff's bound: a share this far from its chance has a probability under exp(−surprise).</summary>
    private static double Surprise(double share, double chance)
    {
        static double Part(double seen, double expected) => seen > 0 ? seen * Math.Log(seen / expected) : 0;
        var error = NormalisationLaw.Tolerance * chance;
        var nearest = Math.Min(Math.Clamp(share, chance - error, chance + error), 1);
        return CountDraws * (Part(share, nearest) + Part(1 - share, 1 - nearest));
    }

    /// <summary>
    /// A mean score other than 0 makes a nearby point fit better. By Markov's inequality, data from one point give a
    /// fixed other point a likelihood ratio above 1/α with a probability under α.
    /// </summary>
    private static LawResult? ScoreFault(LawCase given)
    {
        var data = given.Draw(ScoreDraws, given.Random(Law, 0));
        var height = data.Evaluate(given.Point);
        if (!double.IsFinite(height))
        {
            return LawResult.Broken(Law, "The simulator draws studies that the likelihood rules out.", given.Whole);
        }

        var comparisons = 2 * Steps.Length * given.Free.Length;
        var bound = Math.Log(2 * comparisons / LawCase.FalseAlarm);
        (Parameters Point, double Gain) Beside(int index, double step)
        {
            double[] position = [.. given.Home];
            position[index] += step;
            var point = given.Box.Point(position);
            return (point, data.Evaluate(point) - height);
        }

        var rivals =
            from index in given.Free
            from side in (int[])[-1, 1]
            from rival in Steps.Select(step => Beside(index, side * step)).TakeWhile(rival => rival.Gain > 0)
            where rival.Gain > bound
            select LawResult.Broken(
                Law,
                Invariant($"The mean score is not 0: {data.StudyCount} studies simulated at ")
                    + $"{given.Values(given.Point, [index])} prefer {given.Values(rival.Point, [index])}, "
                    + Invariant($"by {rival.Gain:F1} in log-likelihood."),
                given.Whole with { Other = rival.Point, Names = given.Names([index]) });
        return rivals.FirstOrDefault();
    }
}
