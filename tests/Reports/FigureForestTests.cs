using System.Text.Json.Nodes;

namespace XtRem.Tests.Reports;

/// <summary>The forest plot's text against the JSON, and its options.</summary>
public class FigureForestTests
{
    private static readonly AnalysisSettings Counts = new()
    {
        Models = [Model.XtGlmm],
        Threshold = Threshold.Fixed(0.09),
        Intervals = [Method.Posterior(200)],
        Classical = true,
    };

    private static readonly StudyGroup[] Groups =
    [
        new("Early", [.. Samples.Table.Studies.Take(11)]),
        new("Late", [.. Samples.Table.Studies.Skip(11)]),
    ];

    [Theory]
    [InlineData(Model.XtGlmm, null)]
    [InlineData(Model.XtGlmm, 1000L)]
    [InlineData(Model.XtFree, null)]
    public void Every_number_is_the_JSONs(Model model, long? per)
    {
        var result = MetaAnalysis.Of(Samples.Table)
            .WithSettings((model == Model.XtFree ? AnalysisSettings.Pool() : Counts)).Run();
        var (json, unit) = (result.Json()["analyses"][0], (double)(per ?? 100));
        var lines =
            result.Figure("forest", new() { Per = per }).Lines().SkipWhile(line => line[0] != "Study").Skip(1).ToList();
        var (fit, classical) = (json["fits"][0], json["classical"].Item("method", "reml-logit"));
        foreach (var (index, study) in json["studies"].AsArray().Index())
        {
            var fitted = fit["studies"][index];
            Assert.Equal((string)study["label"], lines[index][0]);
            string.Join(" ", lines[index][1..]).Shows(
            [
                .. Fields(study, 1, "events", "total"),
                .. Fields(study, unit, "proportion", "lower", "upper"),
                (double)classical["weights"][index],
                .. Fields(fitted, unit, "shrunken"),
                .. Fields(fitted, 100, "tailProbability"),
            ]);
        }

        // A posterior interval stands with its median, not with the estimate of maximum likelihood.
        var typical = fit["estimates"].AsArray().SingleOrDefault(
            estimate => (double?)estimate["probability"] == 0.5 && (string)estimate["name"] == "overallQuantile")
            ?? fit["estimates"].Item("name", "proportion");
        Assert.StartsWith("Overall", lines[18][0]);
        string.Join(" ", lines[18])
            .Shows([.. Fields(json, 1, "events", "total"),
                .. Fields(typical["intervals"][0], unit, "median", "lower", "upper")]);
        Assert.Equal("Prediction interval", lines[19][0]);
        lines[19][1].Shows(Fields(fit["posteriorPrediction"], unit, "lower", "upper"));
        lines[20][0].Shows(Heterogeneity(json));
    }

    [Fact]
    public void Groups_share_one_plot_whose_numbers_are_the_JSONs()
    {
        var result = MetaAnalysis.OfGroups(Groups).WithSettings(new() { Models = [Model.Rem], Classical = true }).Run();
        var (json, lines) = (result.Json(), result.Figure("forest", new()).Lines());
        JsonNode[] analyses = [.. json["analyses"].AsArray(), json["overall"]];
        var diamonds = lines.Where(line => line[0] is "Subtotal (rem)" or "Overall (rem)").ToList();
        var remarks = lines.Where(line => line[0].StartsWith("Heterogeneity", StringComparison.Ordinal)).ToList();
        Assert.Equal((3, 3), (diamonds.Count, remarks.Count));
        foreach (var (index, analysis) in analyses.Index())
        {
            var pooled = analysis["fits"][0]["estimates"].Item("name", "proportion");
            string.Join(" ", diamonds[index]).Shows(
                [.. Fields(analysis, 1, "events", "total"), .. Fields(pooled, 100, "value"),
                    .. Fields(pooled["intervals"][0], 100, "lower", "upper")]);
            remarks[index][0].Shows(Heterogeneity(analysis));
        }

        var weights = json["overall"]["classical"].Item("method", "reml-logit")["weights"].AsArray();
        foreach (var (study, weight) in json["overall"]["studies"].AsArray().Zip(weights))
        {
            lines.Single(line => line[0] == (string)study["label"])[5].Shows((double)weight);
        }

        var test = json["groupTest"]["models"][0];
        lines.Single(line => line[0].StartsWith("Test between", StringComparison.Ordinal))[0]
            .Shows([.. Fields(test, 1, "statistic", "degreesOfFreedom"),
                (double)(test["bootstrapPValue"] ?? test["pValue"])]);
        Assert.Equal(["Early", "Bach 1996", "Late", "Corral 2003"], lines.Select(line => line[0])
            .Where(label => label is "Early" or "Late" or "Bach 1996" or "Corral 2003"));
    }

    [Fact]
    public void Each_group_keeps_its_own_files_beside_those_of_all_groups()
    {
        var names = Figures.Of(MetaAnalysis.OfGroups(Groups).WithModels(Model.Rem).Run())
            .Select(figure => figure.FileName).ToHashSet();
        Assert.Superset(
            new HashSet<string> { "forest.svg", "funnel.svg", "groups.svg", "group-01-early-forest.svg",
                "group-02-late-histogram.svg" }, names);
    }

    [Fact]
    public void The_marks_of_a_posterior_lie_at_its_median_and_at_the_shrunken_estimates()
    {
        var result = MetaAnalysis.Of(Samples.Table).WithSettings(Counts).Run();
        var fit = result.Analyses[0].Fits[0];
        var shifted = result.WithFits(one => one with { Estimates = [one.Estimates[0] with { Value = 0.2 }] });
        var forest = shifted.Figure("forest", new());
        var x = forest.Axis(horizontal: true);
        Assert.Equal(fit.Estimates[0].Intervals[0].Median.Value, x(forest.Paths("#cc79a7").Single()[1].X), 3e-4);
        Assert.Equal(fit.Studies.Select(study => study.Shrunken.Value), forest.Circles("#ffffff")
            .Select(ring => x(ring.X)), (a, b) => Math.Abs(a - b) < 3e-4);
    }

    [Theory]
    [InlineData(TailSide.Upper)]
    [InlineData(TailSide.Lower)]
    public void The_area_under_the_distribution_is_the_share_of_studies(TailSide side)
    {
        // Half of N(0, 0.25) lies below 50%, and pnorm(qlogis(0.6) / 0.5) = 0.7913 below 60%.
        var result =
            MetaAnalysis.Of(new Study("A", 1, 10), new Study("B", 9, 10)).WithModels(Model.Glmm).WithTail(side).Run()
            .WithFits(fit => fit with { Parameters = Parameters.Glmm(0, 0.25, side) });
        var forest = result.Figure("forest", new());
        var (x, outline) =
            (forest.Axis(horizontal: true),
                forest.Paths(forest.All("path").Single(path => path.Attribute("stroke-width")?.Value == "0.9")
                    .Attribute("fill").Value).MaxBy(path => path.Length));
        double Area(double below) => outline.Where(point => x(point.X) < below).Sum(point => outline[0].Y - point.Y);
        Assert.Equal(0.5, Area(0.5) / Area(1), 0.01);
        Assert.Equal(0.7913, Area(0.6) / Area(1), 0.01);
    }

    [Theory]
    [InlineData(StudyOrder.Table, "zeta|Trial 10|Åberg|Trial 2|Đorđević")]
    [InlineData(StudyOrder.Proportion, "Trial 2|Åberg|zeta|Đorđević|Trial 10")]
    [InlineData(StudyOrder.Size, "Åberg|Trial 2|Đorđević|zeta|Trial 10")]
    [InlineData(StudyOrder.Label, "Åberg|Đorđević|Trial 2|Trial 10|zeta")]
    public void Sorting_moves_whole_rows(StudyOrder order, string expected)
    {
        Study[] studies =
        [
            new("zeta", 5, 50),
            new("Trial 10", 9, 20),
            new("Åberg", 20, 400),
            new("Trial 2", 1, 90),
            new("Đorđević", 12, 60),
        ];
        var result = MetaAnalysis.Of(studies).WithModels(Model.Rem).Run();
        List<string[]> Rows(StudyOrder sort) =>
        [
            .. result.Figure("forest", new() { Sort = sort }).Lines()
                .Where(line => studies.Any(study => study.Label == line[0])),
        ];
        Assert.Equal(expected.Split('|'), Rows(order).Select(line => line[0]));
        Assert.Equal(Rows(StudyOrder.Table).OrderBy(line => line[0]), Rows(order).OrderBy(line => line[0]));
    }

    [Fact]
    public void Shown_columns_have_the_tables_text_and_an_unknown_one_is_refused()
    {
        var result = MetaAnalysis.Of(
            new Study("A", 2, 30).With("Region", "<Asia>").With("events", 2004),
            new Study("B", 5, 40).With("Region", null).With("events", 1999)).WithModels(Model.Rem).Run();
        var lines = result.Figure("forest", new() { Show = ["region", "events"] }).Lines();
        Assert.Equal(["Study", "Events", "Total", "Region", "events"], lines.Single(line => line[0] == "Study")[..5]);
        Assert.Equal(["A", "2", "30", "<Asia>", "2004"], lines.Single(line => line[0] == "A")[..5]);
        Assert.Equal(["B", "5", "40", "–", "1999"], lines.Single(line => line[0] == "B")[..5]);
        Assert.Contains("'Region'",
            Assert.Throws<ArgumentException>(() => Figures.Of(result, new() { Show = ["country"] })).Message);
    }

    [Fact]
    public void A_prediction_interval_that_spans_everything_leaves_the_axis_to_the_studies()
    {
        var result = MetaAnalysis.Of(new Study("A", 20, 1000), new Study("B", 60, 1000)).WithModels(Model.Rem).Run();
        Assert.InRange(result.Analyses[0].Fits[0].Prediction.Upper, 0.99, 1);
        var forest = result.Figure("forest", new());
        Assert.InRange(forest.Axis(horizontal: true)(forest.Paths("#e69f00")[^1][0].X), 0.1, 0.5);
        Assert.Contains("Limit beyond the axis", forest.Shown());
    }

    [Fact]
    public void A_long_label_wraps_and_loses_nothing() =>
        Assert.Contains(Samples.Labels[0], Samples.Named("labels").Figure("forest", new()).Shown());

    [Theory]
    [InlineData("everything")]
    [InlineData("sensitivity")]
    public void With_a_unit_no_axis_of_rates_is_in_percent(string sample)
    {
        var figures = Figures.Of(Samples.Named(sample), new() { Per = 1000 });
        Assert.All(figures, figure => Assert.Contains("per 1,000", figure.Svg));
        var histogram = Samples.Named(sample).Figure("histogram", new() { Per = 1000 });
        Assert.Equal(90, histogram.Axis(horizontal: true)(histogram.Paths("none", "#d55e00")[0][0].X), 0.1);
    }

    private static double[] Fields(JsonNode node, double factor, params string[] names) =>
        [.. names.Select(name => factor * (double)node[name])];

    private static double[] Heterogeneity(JsonNode analysis)
    {
        var classical = analysis["classical"].Item("method", "reml-logit");
        return [.. Fields(classical, 100, "i2", "i2Lower", "i2Upper"), (double)classical["tau2"]];
    }

    [Fact]
    public void A_report_keeps_surnames_whole_beside_the_long_numbers_of_rare_events()
    {
        var studies = Enumerable.Range(1, 6).Select(i => new Study($"Abrahamsson{i}", 60 * i, 1_124_654));
        var report = HtmlReport.Render(MetaAnalysis.Of(studies).Pool());
        var wide = report[report.IndexOf("<svg", StringComparison.Ordinal)..report.IndexOf("</svg>", StringComparison.Ordinal)];

        Assert.Contains("Abrahamsson6<", wide);
        Assert.DoesNotContain("…", wide);
    }

    [Fact]
    public void The_parts_of_a_forest_plot_have_the_same_columns_in_the_same_places()
    {
        // Only the first part has the long numbers of a huge study.
        var studies = Samples.Studies(50).Prepend(new Study("Registry", 1, 9_000_000));
        var report = Document.Report(MetaAnalysis.Of(studies).WithModels(Model.Glmm).Run());
        string[] headings = ["Events", "Total", "Weight", "Shrunken"];
        var parts = report.All("svg")
            .Select(figure => figure.All("text").Where(text => headings.Contains(text.Value)))
            .Select(texts => texts.Select(text => (text.Value, text.Number("x"))).ToList())
            .Where(columns => columns.Count > 0).ToList();

        Assert.Equal(2, parts.Count);
        Assert.Equal(parts[0], parts[1]);
    }

    [Fact]
    public void A_label_without_spaces_wraps_at_its_hyphens_and_loses_nothing()
    {
        const string Label = "2016-Abrahamsson-Vanderbilt-Oyelaran-Kristiansen-Lancet_Respiratory_Medicine";
        var studies = Samples.Studies(5).Prepend(new Study(Label, 3, 90));
        var forest = Document.Figure(MetaAnalysis.Of(studies).WithModels(Model.Glmm).Run(), "forest");
        var texts = forest.All("text").Select(text => text.Value).ToList();

        Assert.DoesNotContain(Label, texts);
        Assert.Contains(Label, string.Concat(texts));
    }

    [Fact]
    public void Many_groups_are_compared_with_the_first_and_the_other_pairs_are_counted()
    {
        var groups = Samples.Studies(15).Chunk(3).Select((studies, index) => new StudyGroup($"G{index}", [.. studies]));
        var lines = MetaAnalysis.OfGroups(groups).WithReplicates(200).Pool().Figure("forest", FigureOptions.Default).Lines().Select(line => line[0]).ToList();

        Assert.Equal(4, lines.Count(line => line.Contains("against G0: odds ratio")));
        Assert.Contains("6 more differences between groups are not shown.", lines);
    }
}
