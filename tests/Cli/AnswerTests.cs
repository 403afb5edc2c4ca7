using XtRem.Reports;

namespace XtRem.Tests.Cli;

/// <summary>The short text of pool, on results made by hand.</summary>
public class AnswerTests
{
    private static readonly Diagnostic Sparse = new("sparse-counts", Severity.Warning, "Too few events.");

    [Fact]
    public void The_answer_comes_in_plain_words_and_in_order()
    {
        var fit = Pooled.Fit() with { PosteriorPrediction = new(0.95, new(0.018, 0.24), 0.051, 0.09, 0.163) };

        Assert.Equal(
            "3 studies, 104 events among 600 patients; observed rates 4.00% to 30.0%. "
            + "Typical rate 5.00% (95% interval 4.10% to 6.20%) Half of all studies have a higher true rate, and half a lower one. "
            + "How much it varies A new study's true rate will fall between 1.80% and 24.0% (95% chance). "
            + "How high it gets 1 study in 10 is above 11.0% (8.00% to 19.0%), the 90th percentile. "
            + "1 study in 100 is above 33.0% (17.0% to 71.0%), the 99th percentile. "
            + "Note: with 3 studies, the 90th and 99th percentiles rest partly on the prior. "
            + "What stands apart 1 study stands apart, with over 80% probability of being extreme: "
            + "- C (90/300, 30.0%): high, probability 97% "
            + "Chance of passing The chance that a new study's true rate is above 9% is 16%. "
            + "Classical result 5.20% (3.00% to 16.0%) by random effects on logits (REML); I² = 81.0%. "
            + "The model is xt-free; its figures are posterior medians with 95% credible intervals. "
            + "ReportOptions.Verbose adds the details, and HtmlReport the figures.",
            Said(fit));
    }

    [Fact]
    public void A_common_event_gets_the_low_side_unasked()
    {
        Assert.Contains("How low it gets 1 study in 10 is below 89.0% (81.0% to 92.0%), the 10th percentile. "
            + "1 study in 100 is below 67.0% (29.0% to 83.0%), the 1st percentile.", Said(Pooled.Fit(mirrored: true)));
        Assert.DoesNotContain("How low", Said(Pooled.Fit()));
    }

    [Fact]
    public void A_lower_tail_gives_the_low_side_alone()
    {
        var result = Pooled.Result(Pooled.Analysis(Pooled.Fit(side: TailSide.Lower)));
        var text = Said(result with { Settings = result.Settings with { Tail = TailSide.Lower } });

        Assert.Contains("1 study in 100 is below 1.10% (0.200% to 2.10%), the 1st percentile.", text);
        Assert.DoesNotContain("How high", text);
    }

    [Fact]
    public void A_study_at_exactly_the_rule_does_not_stand_apart() => Assert.Contains(
        "No study stands apart: none has over 80% probability of being extreme. The nearest is A (4/100, 4.00%), at 80%.",
        Said(Pooled.Fit() with { Studies = [.. Pooled.Fit().Studies.Take(2), new("C", false, 0.2, 0.2)] }));

    [Fact]
    public void The_chance_of_a_tail_is_a_detail_and_never_stands_without_its_prior()
    {
        Assert.DoesNotContain("98%", Said(Pooled.Fit()));
        Assert.Contains("an upper tail is 98%, against 75% before any data", Said(Pooled.Result(Pooled.Analysis(Pooled.Fit())), new() { Verbose = true }));
    }

    [Fact]
    public void A_posterior_interval_is_never_shown_around_a_maximum_likelihood_estimate()
    {
        var fit = new ModelFit(Model.Glmm, TailSide.Upper) { Estimates = [new(Target.Proportion, 0.0777, true, [Pooled.Posterior(0.05, 0.04, 0.06)])] };
        var result = Pooled.Result(Pooled.Analysis(fit) with { Group = "a" }, Pooled.Analysis(fit) with { Group = "b" });
        var verbose = new ReportOptions { Verbose = true };

        Assert.All([TextReport.RenderAnswer(result, verbose), TextReport.Render(result, verbose), HtmlReport.Render(result)], text =>
        {
            Assert.Contains("5.00%", text);
            Assert.DoesNotContain("7.77", text);
        });
    }

    [Theory]
    [InlineData("sparse-counts", "It does not suit this table: many studies have too few events (or non-events) for it.")]
    [InlineData("threshold-in-bulk", "It does not suit this table: the threshold cuts into ordinary variation.")]
    [InlineData("few-exceedances", "It suits this table as far as its checks show, but its tail rests on few studies.")]
    [InlineData("quantile-capped", "It suits this table as far as its checks show.")]
    public void The_published_models_warnings_become_one_verdict(string code, string verdict)
    {
        var text = Said(Pooled.Fit(), Published(new Diagnostic(code, Severity.Warning, "A long message.")));

        Assert.Contains("Published XT-REM The 2 studies not above 9% pool to 4.40% (2.90% to 6.60%), by bootstrap. " + verdict, text);
        Assert.DoesNotContain("Warning", text);
    }

    [Fact]
    public void A_warning_that_the_verdict_does_not_cover_is_shown() => Assert.Contains(
        "Warning (xt-rem): A limit failed. [not-converged]",
        Said(Pooled.Fit(), Published(new Diagnostic("not-converged", Severity.Warning, "A limit failed."))));

    [Theory]
    [InlineData(0.052, 0.051, "")]
    [InlineData(0.07, 0.052, "lower than the REML logit estimate, mainly because logits give too little weight to studies with few events")]
    [InlineData(0.07, 0.068, "lower than the REML logit estimate, mainly because the studies that stand apart pull that estimate")]
    [InlineData(0.04, 0.041, "higher than the REML logit estimate, mainly because it does not take the studies' logits to be normal")]
    public void A_difference_from_the_classical_result_gets_its_cause(double logit, double binomial, string cause)
    {
        ValueList<ClassicalEstimate> classical = [Pooled.Classical(ClassicalMethod.RemlLogit, logit), Pooled.Classical(ClassicalMethod.Glmm, binomial)];
        var text = Said(Pooled.Result(Pooled.Analysis(Pooled.Fit()) with { Classical = classical }));

        Assert.Equal(cause.Length > 0, text.Contains("Ours"));
        Assert.Contains(cause.Length > 0 ? cause : "Classical result 5.20%", text);
    }

    [Fact]
    public void A_model_with_only_its_own_parameters_is_reported_by_them()
    {
        var own = new ModelFit(Model.Own, TailSide.Upper) { Name = "beta-binomial", Estimates = [Pooled.Median(Target.Parameter("rho"), 0.031, 0.012, 0.077)] };
        var result = Pooled.Result(Pooled.Analysis(own) with { Classical = [] });

        Assert.Contains("Estimates - rho 0.0310 (95% interval 0.0120 to 0.0770)", Said(result));
        Assert.Contains("rho 0.0310 0.0120 to 0.0770", Outcome.Flatten(TextReport.Render(result)));
        Assert.All([Said(result), TextReport.Render(result)], text => Assert.DoesNotMatch("μ|τ²|Typical|n/a", text));
        Assert.Contains("beta-binomial</bdi> was defined by the authors", HtmlReport.Render(result));
    }

    [Theory]
    [InlineData("region=Asia vs Europe 1.99 1.20 to 4.01 0.690 0.180 to 1.39")] // exp(0.69), exp(0.18), exp(1.39)
    [InlineData("year n/a unbounded to 0.998 n/a unbounded to -0.00200")]
    [InlineData("Test of region: p = 0.010 (likelihood ratio 6.63 on 1 degree of freedom)")]
    [InlineData("explain 42.0% of the variance")]
    [InlineData("for a study with year at its mean of 2004.3 and region = Asia.")]
    [InlineData("1 study stands apart for its covariates")]
    [InlineData("glmm: p = 0.064 by bootstrap (likelihood ratio 6.90 on 1 degree of freedom; by χ², p = 0.008)")]
    [InlineData("Against adults children 2.10 -0.400 to 5.50 1.45 0.930 to 2.30 94%")]
    [InlineData("Overall 3 104 5.00% 4.10% to 6.20% 1.80% to 24.0%")]
    [InlineData("log score (higher is better) is -13.50 for xt-free")]
    [InlineData("xt-free leads glmm by 1.20 (standard error 0.70): no clear difference.")]
    [InlineData("by chance: C (p = 0.002).")]
    [InlineData("percentages from \"share\", totals from \"n\", groups from \"age\", outcomes from \"harm\", where \"year>2000\".")]
    public void Each_further_part_is_said(string part) => Assert.Contains(part, Said(Pooled.Everything()));

    [Theory]
    [InlineData(-0.8, 0.3, "a slight difference")]
    [InlineData(-6, 2, "it predicts better")]
    [InlineData(-6, 4, "no clear difference")]
    public void A_model_predicts_better_only_by_a_lead_that_is_sure_and_large(double difference, double error, string verdict)
    {
        var analysis = Pooled.Everything().Overall with { Comparisons = [new("glmm", "xt-free", difference, error)] };

        Assert.Contains(verdict, Said(Pooled.Result(analysis)));
    }

    [Fact]
    public void Rates_per_so_many_patients_leave_chances_and_shares_in_percent()
    {
        var text = Said(Pooled.Everything(), new() { Per = 1000, Verbose = true });

        Assert.All(
            ["50.0 per 1,000 (95% interval 41.0 to 62.0)", "between 18.0 and 240 per 1,000", "probability 97%", "I² = 81.0%", "children 21.0 -4.00 to 55.0"],
            part => Assert.Contains(part, text));
        Assert.DoesNotMatch(@"5\.00%|4\.10%|30\.0%|5\.20%|24\.0%", text);
    }

    [Fact]
    public void Many_outcomes_are_one_table_and_one_that_fails_is_named()
    {
        var text = Said(Pooled.Outcomes(6));

        Assert.Matches(@"^6 outcomes.*Outcome \(any grade\).*Harm 1 3 104 5.00% .*Harm 2 3 104 95.0% .*Fever 0 0 no fit", text);
        Assert.Contains("Error: For Fever (any grade): Row 3 is text.", text);
        Assert.DoesNotContain("How high", text);
        Assert.Equal(5, Said(Pooled.Outcomes(6), new() { Verbose = true }).Split("How high it gets").Length - 1);
    }

    [Fact]
    public void Models_that_warn_alike_warn_once_and_the_verbose_text_has_the_rest()
    {
        var second = Published(Sparse with { Message = "Fewer still." });
        var result = Pooled.Result(Pooled.Analysis(second with { Name = "first", Diagnostics = [Sparse] }, second));

        Assert.Contains("Warning (first): Too few events. Likewise in xt-rem. [sparse-counts]", TextReport.Render(result));
        Assert.DoesNotContain("Fewer still.", TextReport.Render(result));
        Assert.Contains("Warning (xt-rem): Fewer still.", TextReport.Render(result, new() { Verbose = true }));
    }

    private static ModelFit Published(Diagnostic diagnostic) => new(Model.XtRem, TailSide.Upper)
    {
        Threshold = 0.09,
        TailCount = 1,
        Estimates = [new(Target.Proportion, 0.044, false, [new(MethodKind.Bootstrap, 0.95, Limit.Found(0.029), Limit.Found(0.066))])],
        Diagnostics = [diagnostic],
    };

    private static string Said(params ModelFit[] fits) => Said(Pooled.Result(Pooled.Analysis(fits)));

    private static string Said(AnalysisResult result, ReportOptions options = null) =>
        Outcome.Flatten(TextReport.RenderAnswer(result, options ?? ReportOptions.Default));
}
