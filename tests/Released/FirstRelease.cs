using System.Text.Json;
using XtRem.Core;
using XtRem.Reports;
using XtRem.Tables;

namespace XtRem.Tests.Released;

/// <summary>
/// A user's code, written against the first release, commit 675a4ff. It is never edited: `dotnet test` compiles it
/// against today's libraries, and .ci/released compiles it against that release and runs it on today's.
/// Expected values are metafor's and lme4's, as in tests/Reference/Values.
/// </summary>
public sealed class FirstRelease
{
    private static readonly StudyTable Catheters = TableReader.Read(Path.Combine(AppContext.BaseDirectory, "catheter-infections.csv"));

    [Fact]
    public void A_table_is_read()
    {
        using var text = new MemoryStream("trial;sick;all;arm\nA;3;40;x\nB;;50;x\nC;7;61;y\n"u8.ToArray());
        var options = new TableOptions { Events = "sick", Total = "all", Label = "trial", By = "arm", Sheet = null, Encoding = "utf-8" };
        var (groups, source, skipped, _) = TableReader.Read(text, options);

        Assert.Equal([new StudyGroup("x", [new("A", 3, 40)]), new StudyGroup("y", [new("C", 7, 61)])], groups);
        Assert.Equal(("sick", "arm"), (source.EventsColumn, source.GroupColumn));
        Assert.Equal((3, "B"), (skipped[0].Row, skipped[0].Label));
        Assert.Throws<TableException>(() => TableReader.Read(new MemoryStream("a,b\n1,2\n"u8.ToArray())));
    }

    [Fact]
    public void One_fit_gives_intervals_on_request()
    {
        var fit = MetaAnalysis.Of(Catheters).WithThreads(1).WithCancellation(CancellationToken.None).Fit(Model.Rem);
        var (method, level, lower, _) = fit.Interval(Target.Mu, Method.Wald);

        Assert.Equal(Model.Rem, fit.Model);
        Assert.Equal(-3.291524, fit.Parameters.Mu, 1e-5);
        Assert.Equal(0.607336, fit.Estimate(Target.Tau2).Value, 1e-5);
        Assert.Equal(-25.644990, fit.LogLikelihood.Value, 1e-5);
        Assert.Equal((MethodKind.Wald, 0.95, LimitStatus.Found), (method, level, lower.Status));
        Assert.Equal(-3.743671, lower.Value.Value, 1e-5);
        Assert.Equal(2.015141, fit.Interval(Target.Tau2, Method.QProfile, level: 0.95).Upper.Value.Value, 1e-5);
        Assert.Equal(MethodKind.Profile, fit.Interval(Target.Proportion).Method);
        Assert.Equal(3.841459, fit.Profile(Target.Tau2).Cutoff, 1e-6);
        Assert.Equal(0.722929, fit.Summary().Heterogeneity.I2, 1e-5);
        Assert.Contains(fit.Diagnostics, diagnostic => diagnostic is { Code: "continuity-correction", Severity: Severity.Info });
    }

    [Fact]
    public void Draws_give_intervals_of_functions()
    {
        var priors = Priors.Default with { Mu = new NormalPrior(0, 5), TauScale = 2, TailWeight = new BetaPrior(1, 4), LogBeta = null };
        var fit = MetaAnalysis.Of(Catheters.Studies).WithThreshold(0.09).WithPriors(priors).WithSeed(2).Fit();

        Assert.True(fit.Interval(Target.Mu, Method.Bootstrap(replicates: 99, seed: 3)).Contains(fit.Parameters.Mu));
        Assert.True(fit.Draws(Method.Percentile(99)).Interval(point => point.Mu, 0.9).Contains(fit.Parameters.Mu));
        Assert.True(fit.Draws(Method.BayesianBootstrap(99)).Interval(Target.Proportion).Contains(fit.Parameters.Proportion));
        Assert.True(fit.Draws(Method.Posterior()).Interval(point => point.TailQuantile(0.9)).Lower.Value > 0.09);
        Assert.InRange(fit.Predict(exceeds: 0.09).Chance.Value, 0.05, 0.3);
    }

    [Fact]
    public void A_run_keeps_its_defaults_and_its_reports()
    {
        var result = MetaAnalysis.Of(Catheters).WithThreshold(Threshold.Fixed(0.09)).WithSweep(0.08).WithLeaveOneOut().WithCurves().Run();
        var (_, studies, fits) = result.Analyses[0];
        var json = JsonDocument.Parse(JsonReport.Render(result)).RootElement;

        Assert.Equal([Model.XtRem, Model.Rem], fits.Select(fit => fit.Model));
        Assert.Equal((18, 18, 1), (studies.Count, result.Analyses[0].LeaveOneOut.Count, result.Analyses[0].Sweep.Count));
        Assert.Equal(1, json.GetProperty("format").GetInt32());
        Assert.Equal("xt-rem", json.GetProperty("analyses")[0].GetProperty("fits")[0].GetProperty("model").GetString());
        Assert.StartsWith("group,model,target,", CsvReport.Render(result), StringComparison.Ordinal);
        Assert.Contains("3.59%", TextReport.Render(result), StringComparison.Ordinal);
        Assert.Contains("</html>", HtmlReport.Render(result, "xtrem fit"), StringComparison.Ordinal);
        Assert.Contains(Figures.Of(result), figure => figure.FileName == "forest.svg" && figure.Svg.Contains("<svg", StringComparison.Ordinal));
    }

    [Fact]
    public void Groups_are_compared_and_a_failed_fit_is_reported()
    {
        var halves = Catheters.Studies.Chunk(9).Select((half, i) => new StudyGroup($"half {i}", [.. half]));
        var (model, _, freedom, pValue, leftOut) = MetaAnalysis.OfGroups(halves).WithModels(Model.Rem).WithIntervals().Run().GroupTests[0];
        var none = MetaAnalysis.Of(new Study("A", 0, 10), new Study("B", 0, 20)).WithModels(Model.Glmm);

        Assert.Equal((Model.Rem, 1, 0), (model, freedom, leftOut.Count));
        Assert.InRange(pValue, 0, 1);
        Assert.Equal("no-events", Assert.Throws<FitException>(() => none.Fit()).Diagnostic.Code);
        Assert.False(none.Run().HasEstimates);
    }

    [Fact]
    public void The_likelihoods_are_pure_functions()
    {
        var glmm = Likelihood.Glmm(Catheters.Studies, TailSide.Upper);
        var (best, height, converged) = Assert.IsType<FitOutcome.Fitted>(glmm.Fit());
        var region = new TailRegion(0.09);
        var noTail = Parameters.XtGlmm(best.Mu, best.Tau2, region, tail: null, tailWeight: 0);

        Assert.True(converged);
        Assert.Equal(-48.225036, height, 1e-5);
        Assert.Equal(Parameters.Glmm(best.Mu, best.Tau2), best);
        Assert.Equal(height, Likelihood.XtGlmm(Catheters.Studies, region, ShapeBounds.Default).LogLikelihood(noTail), 1e-6);
        Assert.Equal(2 * height, glmm.Weighted(Enumerable.Repeat(2.0, 18)).LogLikelihood(best), 1e-5);
        Assert.Equal(-3, Assert.IsType<FitOutcome.Fitted>(glmm.FitAt(Target.Mu, -3)).Parameters.Mu);
        Assert.Equal((Model.Glmm, 18), (glmm.Simulate(best, 1, 0).Model, glmm.StudyCount));
        Assert.Equal(new FitOutcome.NoEstimate(FitProblem.TooFewStudies), Likelihood.Rem([]).Fit());
        Assert.Equal(0.75, new GeneralizedPareto(1, 1).Cdf(3), 1e-12);
    }

    [Fact]
    public void A_simulation_measures_the_same_targets()
    {
        var scenario = Scenario.S1 with { StudyCount = 10, Sizes = StudySizes.Uniform(100, 200) };
        var result = Simulation.Of(scenario).WithModels(Model.Rem).WithRuns(20).WithSeed(4).Run();

        Assert.Equal(8, result.Targets.Count);
        Assert.Equal((Model.Rem, 20), (result.Results[0].Model, result.Results[0].Runs));
        Assert.Equal(0.035, scenario.Truth(Target.Proportion).Value, 1e-12);
        Assert.Equal(10, scenario.Draw(4, 0).Count);
        Assert.Contains("S1", TextReport.Render(result), StringComparison.Ordinal);
    }
}
