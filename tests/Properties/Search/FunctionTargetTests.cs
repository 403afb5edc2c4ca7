namespace XtRem.Tests.Properties;

/// <summary>
/// A function of the parameters goes through the general search, and a named target through its model's own, which the
/// reference tests hold to outside values. Where the two are one quantity, their intervals must agree.
/// </summary>
public sealed class FunctionTargetTests
{
    private static readonly Study[] Catheters =
    [
        .. new (int Events, int Total)[] { (3, 117), (3, 35), (9, 195), (7, 136), (6, 157), (4, 139), (3, 177), (2, 39), (19, 103), (2, 122), (7, 64), (1, 58), (5, 175), (11, 180), (0, 105), (1, 262), (3, 362), (1, 69) }
            .Select(counts => new Study("trial", counts.Events, counts.Total)),
    ];

    [Property(MaxTest = 40)]
    public Law A_monotone_function_has_the_profile_interval_of_its_parameter() => ForAllFits(Gen.Elements(Model.Rem, Model.XtRem, Model.Glmm), (table, model) =>
    {
        var fit = table.Analysis.Fit(model);
        var mu = fit.Interval(Target.Mu).Ends();
        var odds = fit.Interval(Target.Of("odds against", point => Math.Exp(-point.Mu))).Ends();
        Near(mu.Lower, -Math.Log(odds.Upper), 1e-4, 1e-4, "lower limit");
        Near(mu.Upper, -Math.Log(odds.Lower), 1e-4, 1e-4, "upper limit");

        var (tau2, tau) = (fit.Interval(Target.Tau2), fit.Interval(Target.Of("tau", point => Math.Sqrt(point.Tau2))));
        Assert.Equal(tau2.Lower.Status, tau.Lower.Status);
        Near(tau2.Ends().Lower, Math.Pow(tau.Ends().Lower, 2), 1e-6, 1e-3, "lower limit of τ²");
        Near(tau2.Ends().Upper, Math.Pow(tau.Ends().Upper, 2), 1e-6, 1e-3, "upper limit of τ²");
    });

    [Property(MaxTest = 40)]
    public Law A_function_of_two_parameters_has_the_profile_interval_of_the_quantile_that_it_is() => ForAllFits(Gen.Elements(Model.Rem, Model.Glmm), (table, model) =>
    {
        var fit = table.Analysis.Fit(model);
        var z = MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, table.Side == TailSide.Upper ? 0.9 : 0.1);
        var named = fit.Interval(Target.OverallQuantile(0.9)).Ends();
        var own = fit.Interval(Target.Of("logit", point => point.Mu + (z * Math.Sqrt(point.Tau2)))).Ends();
        Near(named.Lower, 1 / (1 + Math.Exp(-own.Lower)), 1e-7, 1e-3, "lower limit");
        Near(named.Upper, 1 / (1 + Math.Exp(-own.Upper)), 1e-7, 1e-3, "upper limit");
    });

    // At ξ = −1 the maximum lies on the edge of the support, where a general climb can only report that it failed.
    [Property(MaxTest = 25)]
    public Law A_function_of_the_tail_is_followed_along_the_edge_of_its_support() => ForAll(Table.Any.Where(table => table.Bounds.Min >= -0.5), table =>
    {
        var fit = table.Analysis.Fit();
        foreach (var target in new[] { Target.Beta, Target.Xi })
        {
            var (named, own) = (fit.Interval(target).Ends(), fit.Interval(Target.Of("the same", point => point.Value(target))).Ends());
            Near(named.Lower, own.Lower, 1e-6, 2e-3, $"lower limit of {target}");
            Near(named.Upper, own.Upper, 1e-6, 2e-3, $"upper limit of {target}");
        }
    });

    [Theory]
    [InlineData(Model.XtRem)]
    [InlineData(Model.XtGlmm)]
    public void Functions_of_the_tail_have_the_profile_intervals_of_the_named_targets(Model model)
    {
        var fit = MetaAnalysis.Of(Catheters).WithThreshold(0.06).Fit(model);
        Target[] targets = [Target.Mu, Target.Xi, Target.Beta, Target.TailQuantile(0.5), model == Model.XtRem ? Target.OverallQuantile(0.95) : Target.TailWeight];
        foreach (var target in targets.Where(target => fit.Estimate(target) is not null))
        {
            var (named, own) = (fit.Interval(target), fit.Interval(Target.Of("the same", point => point.Value(target))));
            Near(named.Ends().Lower, own.Ends().Lower, 1e-6, 2e-3, $"lower limit of {target}");
            Near(named.Ends().Upper, own.Ends().Upper, 1e-6, 2e-3, $"upper limit of {target}");
        }
    }

    [Fact]
    public void A_function_that_turns_back_reaches_its_least_value()
    {
        var fit = MetaAnalysis.Of(Catheters).Fit(Model.Glmm);
        var (lower, upper) = fit.Interval(Target.Mu).Ends();
        var inside = (0.8 * upper) + (0.2 * lower);
        var square = fit.Interval(Target.Of("square", point => Math.Pow(point.Mu - inside, 2)));
        Assert.Equal(LimitStatus.AtBound, square.Lower.Status);
        Near(0, square.Ends().Lower, 1e-6);
        Near(Math.Pow(lower - inside, 2), square.Ends().Upper, 1e-4);
    }

    [Fact]
    public void A_function_that_can_be_infinite_has_an_unbounded_limit()
    {
        // The interval of ξ reaches past 0, where the tail has no end.
        var fit = MetaAnalysis.Of(Catheters).WithThreshold(0.09).Fit();
        Assert.True(fit.Interval(Target.Xi).Upper.Value > 0);
        var end = fit.Interval(Target.Of("end point", point => point.Tail?.EndPoint));
        Assert.Equal(LimitStatus.Unbounded, end.Upper.Status);
        Assert.InRange(end.Lower.Value.Value, (19.0 / 103) - 0.09, fit.Parameters.Tail.EndPoint);
    }

    [Fact]
    public void The_share_of_tail_studies_has_the_profile_of_its_binomial_and_no_bootstrap()
    {
        var fit = MetaAnalysis.Of(Catheters).WithThreshold(0.09).Fit();
        var share = Target.Of("share", point => point.TailShare);
        static double Binomial(double p) => (2 * Math.Log(p)) + (16 * Math.Log(1 - p));
        var (lower, upper) = fit.Interval(share).Ends();
        Near(3.841459, 2 * (Binomial(2.0 / 18) - Binomial(lower)), 1e-4);
        Near(3.841459, 2 * (Binomial(2.0 / 18) - Binomial(upper)), 1e-4);
        Assert.Contains("replicates keep fixed", Assert.Throws<ArgumentException>(() => fit.Interval(share, Method.Bootstrap(199))).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Model.Rem)]
    [InlineData(Model.Glmm)]
    public void Test_inversion_of_a_function_agrees_with_that_of_its_parameter(Model model)
    {
        // Both use the same random numbers, so they differ only by where their searches stop: 0.2/√B in the root.
        var fit = MetaAnalysis.Of(Catheters).Fit(model);
        var method = Method.Bootstrap(199);
        var (mu, doubled) = (fit.Interval(Target.Mu, method).Ends(), fit.Interval(Target.Of("twice", point => 2 * point.Mu), method).Ends());
        var stop = 2 * 0.2 / Math.Sqrt(199) * (mu.Upper - mu.Lower) / 2;
        Near(mu.Lower, doubled.Lower / 2, stop);
        Near(mu.Upper, doubled.Upper / 2, stop);
    }

    [Fact]
    public void A_run_reports_added_targets_and_parameters_by_name()
    {
        var tau = Target.Of("tau", point => Math.Sqrt(point.Tau2));
        var fit = MetaAnalysis.Of(Catheters).WithModels(Model.Glmm).WithTargets(tau, Target.Parameter("mu")).Run().Analyses[0].Fits[0];
        Near(Math.Sqrt(fit.Find(Target.Tau2).Value.Value), fit.Find(tau).Value.Value, 1e-12);
        Assert.Equal(fit.Find(Target.Mu).Intervals, fit.Find(Target.Parameter("mu")).Intervals);
    }
}
