using XtRem.Core;
using XtRem.Inference;

namespace XtRem.Evidence;

/// <summary>How often the fit of <c>xt-glmm</c> ends below a slow global search.</summary>
internal static class GlobalSearch
{
    private const double Shortfall = 1e-3;

    public static IEnumerable<Table> Measure(Func<int, int> runs)
    {
        // The seed differs from any that the starts were chosen on.
        var gaps = Work.Start(null, null, default).Map(runs(1000), run =>
        {
            var scenario = Scenario.Named[run % Scenario.Named.Count] with { Overflow = TailOverflow.Redraw };
            var likelihood = Likelihood.XtGlmm(scenario.Draw(1, run), scenario.Region);
            var best = Slowly(likelihood, run);
            return new[] { best - likelihood.Modes()[0].LogLikelihood, best - likelihood.Maximise().LogLikelihood };
        });
        static string[] Row(string name, double[] gaps) =>
        [
            name,
            $"{gaps.Count(gap => gap > Shortfall)} of {gaps.Length}",
            $"{gaps.Max():G2}",
            $"{gaps.Count(gap => gap < -Shortfall)}",
        ];

        string[][] rows =
        [
            Row("the reported fit", [.. gaps.Select(gap => gap[0])]),
            Row("a replicate's fit", [.. gaps.Select(gap => gap[1])]),
        ];
        string[] header = ["fit", "more than 0.001 below", "largest shortfall", "more than 0.001 above"];
        yield return new("search", header, rows);
    }

    /// <summary>
    /// A grid of 50,400 points with π profiled out; climbs from its 20 best and from 40 at random; then a pattern
    /// search that uses no gradient.
    /// </summary>
    private static double Slowly(Likelihood likelihood, int run)
    {
        var (model, sample) = (likelihood.Definition, likelihood.Functions.Counts!);
        var (space, mixture) = (new TailSpace(model.Region!, model.ShapeBounds), new Mixture(sample.Weights));
        double[] logits = [.. sample.Logits().Select(study => study.Logit).Order()];
        static IEnumerable<double> Grid(double from, double to, int count) =>
            Enumerable.Range(0, count).Select(i => double.Lerp(from, to, i / (count - 1.0)));
        var tails = (from shape in new[] { -0.5, -0.3, 0, 0.3, 0.7, 1.3, 2 }
                     from scale in Grid(Math.Log(space.MinScale), 0, 24).Select(space.Scale)
                     select (shape, scale, column: sample.TailColumn(space.Region, new(shape, scale)))).ToArray();
        double Best(double[] bulk, double[] tail)
        {
            mixture.Load(bulk, tail);
            return mixture.LogLikelihood(mixture.BestShare(1e-9, TailSpace.MaxShare));
        }

        CountStart[] grid =
        [
            .. from mu in Grid(logits[0], logits[^2], 30)
               from tau in Grid(0, 1.35, 10)
               let bulk = sample.BulkColumn(mu, tau * tau)
               from tail in tails
               orderby Best(bulk, tail.column) descending
               select new CountStart(mu, tau * tau, tail.shape, tail.scale),
        ];
        var random = new RandomStream(2, run);
        var surface = new CountSurface(model, new TailSample(sample, space.Region), space);
        Optimum Climb(CountStart start)
        {
            var climb = new CountClimb(surface, start, CountConstraint.None, SearchEffort.Quick);
            climb.Approach([]);
            return climb.Finish();
        }

        var top = grid.Take(20).Concat(Enumerable.Range(0, 40).Select(_ => grid[random.Below(grid.Length)]))
            .Select(Climb).MaxBy(mode => mode.LogLikelihood).Point;

        double Height(double[] x) => Best(
            sample.BulkColumn(x[0], x[1] * x[1]),
            sample.TailColumn(space.Region, new(space.Bounds.Clamp(x[2]), space.Scale(x[3]))));

        double[] point = [top.Mu, Math.Sqrt(top.Tau2), top.Xi ?? 0, Math.Log(top.Beta ?? 0.05)];
        var height = Height(point);
        for (var step = 0.1; step > 1e-3;)
        {
            double[] Moved(int axis, double by) => [.. point.Select((x, i) => i == axis ? x + by : x)];
            var neighbours = point.SelectMany((_, axis) => new[] { Moved(axis, step), Moved(axis, -step) });
            var (next, nextHeight) = neighbours.Select(x => (x, Height(x))).MaxBy(neighbour => neighbour.Item2);
            (point, height, step) = nextHeight > height + 1e-7 ? (next, nextHeight, step) : (point, height, step / 3);
        }

        return height;
    }
}
