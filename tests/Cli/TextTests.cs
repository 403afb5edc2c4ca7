using System.Globalization;
using XtRem.Reports;

namespace XtRem.Tests.Cli;

public class TextTests
{
    [Theory]
    [InlineData("Tail shape ξ -0.500*")]
    [InlineData("Tail scale β n/a")]
    [InlineData("90th percentile 19.0% profile 13.4% to 100%*")]
    [InlineData("Mean logit μ -3.40 profile unbounded to failed")]
    [InlineData("Pooled proportion 3.10% posterior, with median 3.20% 2.10% to 4.30%")]
    [InlineData("* On the edge of the allowed range")]
    [InlineData("\"unbounded\": no value")]
    [InlineData("\"failed\": the limit")]
    [InlineData("Chance of being above 15% 4%")]
    [InlineData("Bach 1996 (19/100, 19.0%): high, probability 97%")]
    [InlineData("rem: could not be fitted")]
    [InlineData("Bach 1996 19/100 19.0% 11.8% to 28.1% 16.0% 97%")]
    [InlineData("4,000 draws, seed 8")]
    [InlineData("sheet \"Safety\": events from \"cases\", totals from \"patients\"")]
    [InlineData("1 row was left out: - row 7 (Bach 1996): no events given")]
    [InlineData("Error (rem): It needs two studies. [too-few-studies] Warning (xt-glmm): Only")]
    [InlineData("xt-glmm, extreme studies aside: p = 0.019, a rough χ² value (Q = 5.50 on 1 degree of freedom), without rash")]
    [InlineData("share no patients.")]
    public void Each_part_of_a_result_is_shown_with_its_status(string part) =>
        Assert.Contains(part, Outcome.Flatten(TextReport.Render(Examples.Analysis(), new() { Verbose = true })));

    [Theory]
    [InlineData("Bias 0.130 ± 0.0200")]
    [InlineData("90th percentile among extreme studies 10.9% 90.0% ± 3.0% 6 3 1 10 25.0")]
    [InlineData("Tail test rejects at 5% 70.0%")]
    [InlineData("at-bound 77")]
    [InlineData("12.5% of studies are extreme, above 9%")]
    public void Each_part_of_a_simulation_is_shown(string part) => Assert.Contains(part, Outcome.Flatten(TextReport.Render(Examples.Simulation())));

    [Theory]
    [InlineData("A very long name ")]
    [InlineData("Unbroken")]
    [InlineData("多施設共同研究")]
    [InlineData("\e[2J\u202E\r\n")]
    public void Any_label_fits_100_columns_and_stays_text(string piece)
    {
        var label = string.Concat(Enumerable.Repeat(piece, 30));
        var (result, verbose) = (Examples.Analysis(label, group: label), new ReportOptions { Verbose = true });
        var text = TextReport.Render(result, verbose) + TextReport.RenderAnswer(result, verbose);

        Assert.All(text.Split('\n'), line => Assert.True(line.Length + line.Count(c => c is >= '\u4E00' and <= '\u9FFF') <= 100, line));
        Assert.Equal(-1, text.IndexOfAny(['\e', '\u202E', '\r']));
    }

    [Fact]
    public void Long_labels_that_differ_only_in_their_middle_are_told_apart()
    {
        string[] groups = ["Blood thyroid-stimulating hormone at twelve weeks increased", "Blood thyroid-stimulating hormone at twenty weeks increased"];
        var result = MetaAnalysis.OfGroups(groups.Select(name => new StudyGroup(name, [new("A", 3, 47), new("B", 9, 80)]))).WithModels(Model.Rem).Run();
        var summary = TextReport.Render(result).Split("Do the groups differ?")[0];

        Assert.All(["twelve", "twenty"], word => Assert.Contains(word, summary));
    }

    [Theory]
    [InlineData("fit FILE --threshold 9% --model all")]
    [InlineData("fit FILE --threshold 9% --tau2 reml --leave-one-out")]
    [InlineData("sweep FILE --intervals profile,bayesian-bootstrap --replicates 99")]
    [InlineData("simulate --scenario rare --runs 3 --model all --intervals wald --targets all")]
    public void Real_output_fits_100_columns(string line)
    {
        var run = Outcome.Of(line);

        Assert.Equal(0, run.Code);
        Assert.All(run.Output.Split('\n'), text => Assert.True(text.Length <= 100 && text == text.TrimEnd(), text));
    }

    [Fact]
    public void Quantiles_among_extreme_studies_and_among_all_stand_under_their_own_headings()
    {
        const string line = "fit FILE --threshold 9% --model xt-rem --intervals none --quantiles 0.99";
        var (prose, estimates) = (Outcome.Of(line).Prose, Outcome.Of(line + " --format json").Analysis["fits"][0]["estimates"].AsArray());
        string Percent(string name) => (100 * (double)estimates.Single(estimate => (string)estimate["name"] == name)["value"]).ToString("F1", CultureInfo.InvariantCulture);

        Assert.NotEqual(Percent("tailQuantile"), Percent("overallQuantile"));
        Assert.Matches($"Among extreme studies .* 99th percentile {Percent("tailQuantile")}% Among all studies 99th percentile {Percent("overallQuantile")}%", prose);
    }

    [Theory]
    [InlineData("--threshold 9% --quantiles 0.8,0.99", "the top 11.1% of studies; that leaves out the 80th percentile")]
    [InlineData("--threshold 50%", "With no study above the threshold")]
    [InlineData("--threshold 1% --tail lower", "the one at 0.99 is the 1st percentile, the value that 1% fall below")]
    [InlineData("--threshold 9%", "2 studies are above the threshold of 9%: Pierce 2000 (18.4%) and Chatzinikolaou 2003 (10.9%)")]
    [InlineData("--threshold 9%", "AIC (cannot rank xt-rem)")]
    [InlineData("--tau2 dl", "DerSimonian–Laird")]
    [InlineData("", "automatic threshold")]
    public void The_text_explains_itself(string options, string part) => Assert.Contains(part, Outcome.Of($"fit FILE --intervals none {options}").Prose);

    [Fact]
    public void Leaving_out_each_study_is_summed_up_by_the_most_influential()
    {
        const string line = "fit - --model rem --intervals none --leave-one-out";
        var table = "study,events,total\n" + string.Concat(Enumerable.Range(1, 30).Select(i => $"Trial{i},{(i == 17 ? 150 : 10 + (i % 3))},300\n"));
        int Named(string text) => Enumerable.Range(1, 30).Count(i => text.Contains($"Trial{i} "));

        Assert.Matches(@"\(none\) \S+ \S+ Trial17 ", Outcome.Of(line, table).Prose);
        Assert.Equal((5, 30), (Named(Outcome.Of(line, table).Prose), Named(Outcome.Of(line + " --verbose", table).Prose)));
    }

    [Fact]
    public void With_no_events_each_study_has_its_exact_interval() =>
        Assert.Contains("A 0/10 0% 0% to 30.8%", Outcome.Of("fit - --model rem", "study,events,total\nA,0,10\nB,0,30\n").Prose); // 1 − 0.025^(1/10)

    [Fact]
    public void Every_format_is_the_same_in_every_locale()
    {
        static string All() => string.Concat(
            TextReport.Render(Examples.Analysis()), JsonReport.Render(Examples.Analysis()), CsvReport.Render(Examples.Analysis()),
            TextReport.Render(Examples.Simulation()), JsonReport.Render(Examples.Simulation()), CsvReport.Render(Examples.Simulation()),
            TextReport.RenderAnswer(Pooled.Everything(), new() { Per = 1000, Verbose = true }), HtmlReport.Render(Pooled.Everything()),
            Outcome.Of("fit FILE --threshold 8.5% --seed -1 --xi-min -0.25").Output);

        var odd = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (odd.NumberFormat.NumberDecimalSeparator, odd.NumberFormat.NumberGroupSeparator, odd.NumberFormat.NegativeSign) = (",", ".", "~");
        var (before, plain) = (CultureInfo.CurrentCulture, All());
        try
        {
            CultureInfo.CurrentCulture = odd;
            Assert.Equal(plain, All());
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }
}
