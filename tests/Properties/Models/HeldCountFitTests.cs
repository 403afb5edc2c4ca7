namespace XtRem.Tests.Properties;

/// <summary>The count models' fits with a target held, on which their profiles and bootstrap tests rest.</summary>
public class HeldCountFitTests
{
    [Property(MaxTest = 30)]
    public Law A_held_fit_keeps_its_value_and_no_neighbour_beats_the_fit_held_at_its_own() => ForAll(Seed, Side, Gen.Choose(0, 8), Uniform(0.7, 1.4), (seed, side, choice, factor) =>
    {
        var (model, target) = new[]
        {
            (Model.Glmm, Target.Mu), (Model.Glmm, Target.Tau2), (Model.Glmm, Target.OverallQuantile(0.9)), (Model.XtGlmm, Target.Mu), (Model.XtGlmm, Target.Tau2),
            (Model.XtGlmm, Target.TailWeight), (Model.XtGlmm, Target.Beta), (Model.XtGlmm, Target.TailQuantile(0.5)), (Model.XtGlmm, Target.TailQuantile(0.9)),
        }[choice];
        var drawn = new Table([.. (Scenario.S3 with { StudyCount = 20, Overflow = TailOverflow.Redraw }).Draw(seed, 0)], 9, TailSide.Upper, ShapeBounds.Default);
        var table = side == TailSide.Upper ? drawn : drawn.Mirror();
        var (likelihood, mu) = (table.LikelihoodOf(model), side == TailSide.Upper ? -3.3 : 3.3);
        Parameters Point(double[] x) => model == Model.Glmm ? Parameters.Glmm(x[0], x[1], side) : Parameters.XtGlmm(x[0], x[1], table.Region, new(x[3], x[4]), x[2]);

        var value = Point([mu + factor - 1, 0.16 * factor, 0.3 * factor, 0.6, 0.05 * factor]).Value(target).Value;
        var (held, height, converged) = likelihood.FitAt(target, value).Fitted();
        Assert.True(converged);

        // Where the best fit has no tail at all, it stands for every value of a tail's target.
        Near(value, target.DescribesTail && held.TailShare == 0 ? value : held.Value(target).Value, 1e-9);
        Near(likelihood.LogLikelihood(held), height, 1e-7);

        double[] centre = [held.Mu, held.Tau2, held.TailShare, held.Xi ?? 0, held.Beta ?? 0.05], steps = [0.01, 0.01, 0.01, 0.03, 0.03 * centre[4]];
        double[] low = [-9, 0, 0.001, -0.5, 0.001], high = [9, 100, 0.5, 2, 1];
        foreach (var (moved, sign) in Enumerable.Range(0, model.ParameterCount()).SelectMany(i => new[] { (i, -1), (i, 1) }))
        {
            var neighbour = Point([.. centre.Select((x, i) => Math.Clamp(x + (i == moved ? sign * steps[i] : 0), low[i], high[i]))]);
            AtMost(likelihood.LogLikelihood(neighbour), likelihood.FitAt(target, neighbour.Value(target).Value).Fitted().LogLikelihood + 1e-5, $"height at {neighbour}");
        }
    });
}
