using XtRem.Core;
using XtRem.Inference;

namespace XtRem.Evidence;

/// <summary>Coverage on data drawn from <c>xt-rem</c> exactly as it is stated: normal logits with known variances, and m exact excesses.</summary>
internal static class StatedModel
{
    private static readonly int[] TailCounts = [2, 3, 5, 10];

    public static IEnumerable<Table> Measure(Func<int, int> runs)
    {
        // The scenario's 0.99 quantile passes 1, where a capped limit could not miss, so the excesses are scaled to a tenth. Coverage does not depend on β.
        var scenario = Scenario.S2;
        var truth = Parameters.XtRem(scenario.Mu, scenario.Tau * scenario.Tau, scenario.Region, new(scenario.Xi, scenario.Beta / 10), 0.1);
        Target[] targets = [Target.Mu, Target.Tau2, Target.TailQuantile(0.9), Target.TailQuantile(0.99)];
        var work = Work.Start(null, null, default);
        var covered = Array.ConvertAll(TailCounts, count => work.Map(runs(2000), run =>
        {
            var data = Design(scenario, count, run).Simulate(truth, count, run);
            return targets.SelectMany(target =>
            {
                var factor = data.Factor(target);
                var search = new ProfileSearch(factor, factor.Modes(), target, default);
                return new[] { search.Interval(0.95), new TestInversion(search, 0.95, 399, RandomStream.Derive(-count, run), work.Serial).Interval() }
                    .Select(interval => interval.On(search.Measure.Scale).Contains(truth.Value(target)!.Value));
            }).ToArray();
        }));
        yield return new(
            "stated",
            TailCounts.Select(count => $"m = {count}").Prepend("method").Prepend("target"),
            Enumerable.Range(0, 2 * targets.Length).Select(row => covered
                .Select(cells => CoverageTables.WithError(Coverage.Share(cells.Count(cell => cell[row]), cells.Length)))
                .Prepend(row % 2 == 0 ? "`profile`" : "`bootstrap`").Prepend($"`{targets[row / 2]}`")));
    }

    /// <summary>Thirty studies with the scenario's sizes, whose variances are those of its typical proportion. Only the split and the variances are kept.</summary>
    private static Likelihood Design(Scenario scenario, int tailCount, int run) => Likelihood.XtRem(
        scenario.Draw(1, run).Select((study, i) =>
            new Study(study.Label, i < tailCount ? study.Total / 2 : (long)Math.Round(study.Total * scenario.Truth(Target.Proportion)!.Value), study.Total)),
        scenario.Region);
}
