using System.Xml.Linq;

namespace XtRem.Tests.Reports;

/// <summary>The findings and the methods paragraph say what was done, and nothing else.</summary>
public class ProseTests
{
    private static readonly Dictionary<string, Study[]> Tables = new()
    {
        ["a tail"] = [.. Samples.Studies(8)],
        ["no tail"] = [.. Samples.Studies(5)],
        ["all past the threshold"] = [new("A", 30, 100), new("B", 45, 100), new("C", 20, 100)],
        ["no events"] = [new("A", 0, 100), new("B", 0, 50), new("C", 0, 70)],
        ["only events"] = [new("A", 100, 100), new("B", 50, 50), new("C", 70, 70)],
        ["all equal"] = [new("A", 9, 100), new("B", 9, 100), new("C", 9, 100)],
        ["one study"] = [new("A", 3, 100)],
        ["huge"] = [new("A", 1, Study.MaxTotal), new("B", 7, Study.MaxTotal), new("C", 3, Study.MaxTotal), new("D", Study.MaxTotal - 1, Study.MaxTotal)],
    };

    public static IEnumerable<object[]> Cases => from table in Tables.Keys from side in Enum.GetValues<TailSide>() select new object[] { table, side };

    [Fact]
    public void The_report_opens_with_the_answer_and_the_forest_plot_and_ends_with_folded_details()
    {
        var report = Document.Report(Samples.Named("sensitivity"));

        Assert.Equal(["The answer", "How high it gets", "Studies that stand apart", "Checks", "Methods", "Details"], report.All("h2").Select(heading => heading.Value));
        Assert.StartsWith("Figure 1. Forest plot", report.All("section").First().All("figcaption").First().Value);
        Assert.Equal(
            ["Every estimate", "Studies", "Every refit without one study", "More figures", "Notes", "Settings"],
            report.All("details").Where(fold => fold.Attribute("open") is null).Select(fold => fold.All("summary").First().Value));
    }

    [Theory]
    [InlineData("default", "The answer", "among studies that are not extreme is 3.08% (95% interval 1.99% to 4.29%)", "[sparse-counts]")]
    [InlineData("default", "How high it gets", "1 study in 100 is above 19.2% (12.5% to 100%*)", "99th percentile is 22.1%", "* On the edge", "[few-exceedances]")]
    [InlineData("default", "Studies that stand apart", "2 studies are above the threshold of 9%")]
    [InlineData("lower", "How low it gets", "Among extreme studies alone", "1st percentile is 77.9%")]
    [InlineData("sensitivity", "How the threshold matters", "no fit", "At 0.1% (xt-rem)")]
    [InlineData("everything", "Test for a tail", "no clear evidence of a tail", "does not rule one out")]
    public void A_section_says(string sample, string section, params string[] phrases) =>
        Assert.All(phrases, phrase => Assert.Contains(phrase, Document.Report(Samples.Named(sample)).Section(section)));

    [Fact]
    public void Each_warning_stands_once()
    {
        var result = Samples.Named("everything");
        var (report, messages) = (Document.Report(result), result.Analyses[0].Fits.SelectMany(fit => fit.Diagnostics).Select(diagnostic => diagnostic.Message));

        Assert.NotEmpty(messages);
        Assert.All(messages, message => Assert.Single(report.All("p"), paragraph => paragraph.Value.Contains(message)));
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void For_every_set_of_models_the_prose_follows_the_fits(string table, TailSide side)
    {
        var upper = side == TailSide.Upper;
        var full = MetaAnalysis.Of(Tables[table].Select(study => upper ? study : new(study.Label, study.Total - study.Events, study.Total)))
            .WithThreshold(upper ? 0.09 : 0.91).WithTail(side).WithModels(Samples.AllModels).WithIntervals(Method.Wald).Run();

        // The sides differ in words, not in which sentences there are, so the lower one takes each model alone and all together.
        foreach (var set in upper ? Enumerable.Range(1, 15) : [1, 2, 4, 8, 15])
        {
            ValueList<ModelFit> fits = [.. full.Analyses[0].Fits.Where((_, index) => ((set >> index) & 1) == 1)];
            var report = Document.Report(full with { Settings = full.Settings with { Models = [.. fits.Select(fit => fit.Model)] }, Analyses = [full.Analyses[0] with { Fits = fits }] });
            var (answer, methods) = (report.Section("The answer"), report.Section("Methods"));
            bool Fitted(Model model) => fits.Any(fit => fit.Model == model && fit.HasEstimates);

            Assert.DoesNotMatch(@"NaN|Infinity|∞", report.ToString());
            Assert.DoesNotContain(upper ? "How low" : "How high", report.Value);
            Assert.DoesNotContain(upper ? "below" : "above a", methods);
            Assert.Equal(!fits.Any(fit => fit.HasEstimates), answer.Contains("No model could be fitted"));
            Assert.Equal(Fitted(Model.XtRem), methods.Contains("the model of Dedeić, Ivetić, Milićević, Vidojević and Delić"));
            Assert.Equal(Fitted(Model.XtGlmm), methods.Contains("project's extension"));
            Assert.Equal(Fitted(Model.XtRem) || Fitted(Model.Rem), methods.Contains("0.5 was added"));
            Assert.Equal(fits.SelectMany(fit => fit.Estimates).Any(estimate => estimate.Intervals.Count > 0), methods.Contains("Wald"));
            Assert.All(Samples.AllModels, model =>
            {
                var failed = fits.Any(fit => fit.Model == model) && !Fitted(model);
                Assert.Equal(failed, methods.Contains($"model {model.Name()} could not be fitted"));
            });
            Assert.All(fits.SelectMany(fit => fit.Diagnostics), diagnostic => Assert.Contains(diagnostic.Message, report.Value));
        }
    }

    [Fact]
    public void The_default_methods_claim_nothing_that_was_not_run() =>
        Assert.DoesNotMatch("bootstrap|prior|glmm|from the data|Sensitivity|refitting|Q-between|REML|restricted maximum", Document.Report(Samples.Named("default")).Section("Methods"));

    [Fact]
    public void A_method_that_applied_to_nothing_is_not_claimed() =>
        Assert.DoesNotMatch("Q-profile|Intervals at", Methods(Samples.Catheter.WithModels(Model.Glmm).WithIntervals(Method.QProfile)));

    [Fact]
    public void Another_estimator_is_named_with_its_own_intervals()
    {
        var methods = Methods(Samples.Catheter.WithModels(Model.Rem).WithTau2Estimator(Tau2Estimator.Reml));
        Assert.Matches("τ² was the restricted maximum likelihood estimate.*Wald.*Hartung–Knapp.*Q-profile", methods);
        Assert.DoesNotMatch("by maximum likelihood|profile likelihood", methods);
    }

    [Fact]
    public void A_posterior_chance_brings_its_priors_without_a_posterior_interval() =>
        Assert.Contains("τ, half-normal with scale 0.5.", Methods(Samples.Catheter.WithModels(Model.Rem).WithExceeds(0.15).WithPriors(Priors.Default with { TauScale = 0.5 })));

    [Fact]
    public void The_test_for_a_tail_brings_the_models_that_it_compares() =>
        Assert.Matches("project's extension.*fixed at 9%.*fitted glmm \\(19 replicates\\)", Methods(Samples.Catheter.WithModels(Model.Rem).WithTailTest().WithReplicates(19)));

    [Fact]
    public void An_automatic_threshold_is_called_one_on_its_own_side() =>
        Assert.Contains("chosen from the data, as the 10th percentile", Methods(Samples.Catheter.WithThreshold(Threshold.Automatic()).WithTail(TailSide.Lower)));

    [Theory]
    [InlineData(0.05, "There is evidence of a tail above 9% at the 5% level")]
    [InlineData(0.051, "no clear evidence")]
    public void The_test_for_a_tail_is_read_at_the_level(double p, string phrase)
    {
        var result = Samples.Named("default");
        Assert.Contains(phrase, Document.Report(result with { Analyses = [result.Analyses[0] with { TailTest = new(0.09, 5, p, 999, 0, 100, 101) }] }).Section("Test for a tail"));
    }

    [Fact]
    public void With_groups_the_answer_has_their_range_and_a_section_compares_them()
    {
        var report = Document.Report(Samples.Named("groups"));
        Assert.Contains("Across 7 groups, the typical rate runs from", report.Section("The answer"));
        Assert.Matches("(?s)no fit.*degrees of freedom.*share no patients.*too-few-studies", report.Section("Subgroups"));
        Assert.Contains("could not be fitted in 3 of the groups", report.Section("Methods"));
    }

    [Fact]
    public void The_rerun_has_the_version_and_every_seed() => Assert.Matches(
        @"(?s)XtRem \d+\.\d+\.\d+.*percentile with 99 replicates \(seed 77\).*Seed-1234567",
        Document.Report(Samples.Catheter.WithSeed(-1234567).WithIntervals(Method.Percentile(99, 77)).Run()).Section("Settings"));

    [Fact]
    public void A_simulation_warns_against_ranking_by_AIC_in_the_text_and_in_the_figure()
    {
        var report = XElement.Parse(HtmlReport.Render(Samples.Simulation));
        Assert.Contains("AIC can rank only glmm against xt-glmm", report.Section("Findings"));
        Assert.Contains("AIC can rank only", XElement.Parse(Figures.Of(Samples.Simulation).Single(figure => figure.FileName == "aic.svg").Svg).Shown());
    }

    [Fact]
    public void A_simulation_in_which_nothing_was_fitted_says_so()
    {
        var report = XElement.Parse(HtmlReport.Render(Simulation.Of(Scenario.S1 with { Mu = 2, StudyCount = 2 }).WithModels(Model.XtRem).WithRuns(3).Run()));
        Assert.Contains("could not be fitted in any run", report.Section("Findings"));
        Assert.DoesNotContain("NaN", report.ToString());
    }

    private static string Methods(MetaAnalysis analysis) => Document.Report(analysis.Run()).Section("Methods");
}
