namespace XtRem.Tests.Properties;

/// <summary>Changes to a table whose effect on every estimate and limit is known beforehand.</summary>
public class SymmetryTests
{
    private static readonly Method[] Exact = [Method.Profile, Method.Wald, Method.HartungKnapp, Method.QProfile];

    [Property(MaxTest = 60)]
    public Law The_order_of_the_studies_does_not_matter() => ForAllFits(MostlyNormal, Seed.ArrayOf(Table.MostStudies), (table, model, keys) =>
        Correspond(Summary(table, model, Exact), Summary(table with { Studies = [.. table.Studies.Index().OrderBy(pair => keys[pair.Index]).Select(pair => pair.Item)] }, model, Exact), (_, value) => value));

    [Property(MaxTest = 60)]
    public Law The_lower_tail_mirrors_the_upper() => ForAllFits(MostlyNormal, (table, model) =>
        Correspond(Summary(table, model, Exact), Summary(table.Mirror(), model, Exact), Mirrored));

    [Property(MaxTest = 20)]
    public Law Resampling_mirrors_too() => ForAll(Table.Any, Gen.Elements(Model.Rem, Model.XtRem, Model.XtRem, Model.Glmm), (table, model) =>
    {
        Method[] methods = [Method.Percentile(99), Method.BayesianBootstrap(99)];
        Correspond(Summary(table, model, methods), Summary(table.Mirror(), model, methods), Mirrored);
    });

    [Property]
    public Law The_automatic_threshold_is_the_papers_rule_on_either_side() => ForAll(Table.Any, table =>
    {
        var fit = table.LikelihoodOf(Model.Rem).Fit().Fitted().Parameters;
        var expected = Plain.Expit(fit.Mu + ((table.Side == TailSide.Upper ? 1 : -1) * 1.2815515655446004 * Math.Sqrt(fit.Tau2)));
        Near(expected, Threshold.Automatic().Locate(table.Studies, table.Side).Threshold, 1e-12);
    });

    [Property(MaxTest = 60)]
    public Law Shrinking_the_excesses_shrinks_the_scale_and_the_quantiles_and_keeps_the_shape() => ForAll(Gen.Choose(1, 900).Many(1, 12), Gen.Choose(2, 1000), Bounds, (steps, factor, bounds) =>
    {
        // The excesses are small, so that the cap at 1 rarely binds; where it does, it binds the larger ones first.
        const long Patients = Study.MaxTotal, OnThreshold = Patients / 100;
        ModelFit At(long unit) => Summary(
            new([new("a", 3, 1000), new("b", 8, 1000), .. steps.Select(step => new Study("tail", OnThreshold + (step * unit), Patients))], 1, TailSide.Upper, bounds), Model.XtRem, [Method.Profile]);
        var (small, large) = (At(10_000), At(10_000L * factor));
        Near(small.LogLikelihood.Value - (steps.Length * Math.Log(factor)), large.LogLikelihood.Value, 1e-7);
        foreach (var (one, other) in small.Estimates.Zip(large.Estimates))
        {
            foreach (var (value, scaled) in Numbers(one).Zip(Numbers(other)))
            {
                var (expected, actual) = one.Target.Kind switch
                {
                    TargetKind.Beta => (factor * value, scaled),
                    TargetKind.TailQuantile or TargetKind.OverallQuantile => (Math.Min(factor * (value - 0.01), 0.99), scaled - 0.01),
                    _ => (value, scaled),
                };
                Near(expected, actual, one.Target == Target.Xi ? 1e-4 : 1e-12, 1e-4, $"number for {one.Target}");
            }
        }
    });

    private static ModelFit Summary(Table table, Model model, Method[] methods) => table.Analysis.WithIntervals(methods).Fit(model).Summary();

    private static double Mirrored(Target target, double value) => target.Kind switch
    {
        TargetKind.Mu => -value,
        TargetKind.Proportion or TargetKind.TailQuantile or TargetKind.OverallQuantile => 1 - value,
        TargetKind.Tau2 or TargetKind.TailWeight or TargetKind.Xi or TargetKind.Beta => value,
        var other => throw new NotSupportedException($"This test has no case for {other}."),
    };

    private static IEnumerable<double> Numbers(Estimate estimate) => estimate.Intervals.Select(Checks.Ends).SelectMany(ends => new[] { ends.Lower, ends.Upper }).Prepend(estimate.Value.Value);

    private static void Correspond(ModelFit one, ModelFit other, Func<Target, double, double> map)
    {
        IsSound(new[] { one, other });
        Near(one.LogLikelihood.Value, other.LogLikelihood.Value, 1e-6);
        Assert.Equal(one.TailCount, other.TailCount);
        Assert.Equal(one.Estimates.Select(estimate => (estimate.Target, estimate.Intervals.Count)), other.Estimates.Select(estimate => (estimate.Target, estimate.Intervals.Count)));

        // A likelihood known to 10⁻⁶ fixes a maximum's place to about the root of that.
        var tolerance = one.Model.UsesCounts() ? 1e-3 : 1e-5;
        foreach (var (first, second) in one.Estimates.Zip(other.Estimates))
        {
            foreach (var (expected, actual) in Numbers(first).Select(value => map(first.Target, value)).Order().Zip(Numbers(second).Order()))
            {
                Near(expected, actual, tolerance, tolerance, $"number in {second}, against {first},");
            }
        }
    }
}
