using System.Globalization;
using System.Xml.Linq;

namespace XtRem.Tests.Reports;

/// <summary>Marks are read back against the figure's own tick labels, as a reader would read them.</summary>
public class FigureTests
{
    private const string Grey =
        "#444444", Vermilion = "#d55e00", Blue = "#0072b2", Purple = "#cc79a7", White = "#ffffff";

    [Theory]
    [InlineData("default", "forest funnel bulk-and-tail histogram tail-fit exceedance")]
    [
        InlineData("sensitivity",
            "forest funnel bulk-and-tail histogram tail-fit exceedance sweep leave-one-out leave-one-out-estimates"),
    ]
    [InlineData(
        "everything",
        "forest funnel bulk-and-tail histogram tail-probability tail-fit exceedance profile-xt-rem profile-rem "
            + "profile-xt-glmm profile-glmm "
        + "draws-xt-rem-posterior draws-xt-rem-percentile draws-rem-posterior draws-rem-percentile "
        + "draws-xt-glmm-posterior draws-xt-glmm-percentile draws-glmm-posterior draws-glmm-percentile")]
    public void An_analysis_has_these_files(string sample, string names) =>
        Assert.Equal(names.Split(' ').Select(name => name + ".svg").Order(), Figures.Of(Samples.Named(sample))
            .Select(figure => figure.FileName).Order());

    [Fact]
    public void A_simulation_has_these_files() => Assert.Equal(
        ("estimates aic coverage-proportion coverage-mu coverage-tau2 coverage-xi coverage-beta "
            + "coverage-tail-quantile-p9 coverage-tail-quantile-p99 coverage-overall-quantile-p9 "
            + "coverage-overall-quantile-p99").Split(' ').Select(name => name + ".svg").Order(),
        Figures.Of(Samples.Simulation).Select(figure => figure.FileName).Order());

    [Theory]
    [MemberData(nameof(Samples.Names), MemberType = typeof(Samples))]
    public void Every_figure_is_a_described_document_with_a_safe_name(string sample)
    {
        var figures = Figures.Of(Samples.Named(sample));
        Assert.Distinct(figures.Select(figure => figure.FileName));
        Assert.All(figures, figure =>
        {
            Assert.Matches(@"^[a-z][a-z0-9-]{0,90}\.svg$", figure.FileName);
            Assert.EndsWith(".", figure.Caption);
            Assert.Matches(@"\d", figure.AlternativeText);
            Assert.StartsWith(figure.AlternativeText, XElement.Parse(figure.Svg).All("desc").Single().Value);
            Assert.DoesNotMatch("NaN|Infinity|∞", figure.Svg);
        });
    }

    [Fact]
    public void The_forest_plot_puts_each_study_and_the_diamond_where_the_axis_says()
    {
        var result = Samples.Named("default");
        var forest = Document.Figure(result, "forest");
        var (x, studies) = (forest.Axis(horizontal: true), Samples.Table.Studies);
        Close(studies.Select(study => study.Proportion).Where(p => p <= 0.09), forest.Paths(Grey).SkipLast(1)
            .Select(square => x(square.Average(corner => corner.X))), 3e-4);
        Close([19.0 / 103, 7.0 / 64], forest.Paths(Vermilion).SkipLast(1)
            .Select(triangle => x(triangle.Average(corner => corner.X))), 3e-4);

        // The exact interval of 19/103, from R's binom.test.
        Close([0.1149, 0.2730], forest.Paths("none", Vermilion).First(line => line[0].Y == line[1].Y)
            .Select(end => x(end.X)), 3e-4);
        Close([0.09, 0.09], forest.Paths("none", Vermilion)[0].Select(end => x(end.X)), 3e-4);
        var pooled = result.Analyses[0].Fits[0].Find(Target.Proportion);
        Close([pooled.Intervals[0].Lower.Value.Value, pooled.Value.Value, pooled.Intervals[0].Upper.Value.Value],
            forest.Paths(Blue).Single().Take(3).Select(corner => x(corner.X)), 3e-4);
    }

    [Theory]
    [InlineData("default", 19.0 / 103, 7.0 / 64)]
    [InlineData("lower", 84.0 / 103, 57.0 / 64)]
    public void The_split_marks_the_tail_studies_at_their_places(string sample, double ninth, double eleventh)
    {
        var figure = Document.Figure(Samples.Named(sample), "bulk-and-tail");
        var (x, y) = (figure.Axis(horizontal: true), figure.Axis(horizontal: false));
        var centres = figure.Paths(Vermilion).SkipLast(1).Select(triangle =>
            (X: x(triangle.Average(corner => corner.X)), Y: y(triangle.Average(corner => corner.Y)))).Order().ToList();
        Close([9, 11], centres.Select(centre => centre.X), 0.02);
        Close([ninth, eleventh], centres.Select(centre => centre.Y), 3e-4);
    }

    [Theory]
    [InlineData("default", 16, 2)]
    [InlineData("lower", 16, 2)]
    [InlineData("four hundred", 343, 57)]
    public void The_histogram_counts_each_study_once_on_its_side_of_the_threshold(string sample, int bulk, int tail)
    {
        var figure = Document.Figure(Samples.Named(sample), "histogram");
        var y = figure.Axis(horizontal: false);
        double Count(string stroke) => Bars(figure, stroke).Sum(bar => Math.Round(y(bar.Min(corner => corner.Y))));
        Assert.Equal((bulk, tail), ((int)Count(Grey), (int)Count(Vermilion)));
    }

    [Theory]
    [InlineData(Model.XtRem, Blue, 0.6321)]
    [InlineData(Model.XtGlmm, Purple, 1)]
    public void The_tail_density_is_truncated_only_in_the_count_model(Model model, string colour, double area)
    {
        // An exponential tail whose scale equals the room holds 1 − 1/e of its mass there.
        var (region, tail) = (new TailRegion(0.5), new GeneralizedPareto(0, 0.5));
        var point = model == Model.XtRem
            ? Parameters.XtRem(-1, 0.1, region, tail, 0.3)
            : Parameters.XtGlmm(-1, 0.1, region, tail, 0.3);
        var result = MetaAnalysis.Of(new[] { 20, 25, 30, 60, 70, 98 }.Select(events => new Study("", events, 100)))
            .WithThreshold(0.5).WithModels(model).WithIntervals().Run();
        var figure = Document.Figure(result.WithFits(fit => fit with { Parameters = point }), "tail-fit");
        var (x, y) = (figure.Axis(horizontal: true), figure.Axis(horizontal: false));
        var curve = figure.Paths("none", colour)[0];
        Assert.Equal(
            area, curve.Zip(curve.Skip(1), (a, b) => 100 * (x(b.X) - x(a.X)) * (y(a.Y) + y(b.Y)) / 2).Sum(), 0.005);
        Assert.Equal(
            1, Bars(figure, Vermilion)
                .Sum(bar => 100 * (x(bar.Max(corner => corner.X)) - x(bar.Min(corner => corner.X))) * y(
                    bar.Min(corner => corner.Y))), 0.005);
    }

    [Theory]
    [InlineData(LimitStatus.Found, null, 0)]
    [InlineData(LimitStatus.AtBound, "Open limit", 2)]
    [InlineData(LimitStatus.Unbounded, "Open limit", 2)]
    [InlineData(LimitStatus.Failed, "could not be computed", 0)]
    public void Only_an_interval_with_both_limits_found_is_a_diamond(LimitStatus status, string? key, int hollowArrows)
    {
        var upper = status switch
        {
            LimitStatus.Found => Limit.Found(0.2),
            LimitStatus.AtBound => Limit.AtBound(1),
            LimitStatus.Unbounded => Limit.Unbounded,
            _ => Limit.Failed,
        };
        var estimate =
            new Estimate(Target.Proportion, 0.03, false, [new(MethodKind.Profile, 0.95, Limit.Found(0.01), upper)]);
        var result = Samples.Named("default")
            .WithFits(fit => fit.Model == Model.XtRem ? fit with { Estimates = [estimate] } : fit);
        var forest = Document.Figure(result, "forest");
        Assert.Equal(key is null, forest.Paths(Blue)
            .Any(shape => shape.Max(corner => corner.X) - shape.Min(corner => corner.X) > 20));
        Assert.Equal(hollowArrows, forest.Paths(White).Count);
        Assert.Equal(key is not null, forest.Shown().Contains(key ?? "imit", StringComparison.Ordinal));
    }

    [Fact]
    public void A_profile_interval_lies_on_the_cut_off_and_ends_on_the_curve()
    {
        var figure = Document.Figure(Samples.Named("lower"), "profile-rem");
        var (cutoff, interval, curve) =
            (figure.Paths("none", "#888888")[0], figure.Paths("none", Grey)[0], figure.Paths("none", "#e69f00")[0]);
        Assert.Equal(cutoff[0].Y, interval[0].Y, 0.11);
        Assert.All(interval, end =>
            Assert.Contains(curve, point => Math.Abs(point.X - end.X) + Math.Abs(point.Y - end.Y) < 0.3));
    }

    [Fact]
    public void Rare_events_beside_a_small_study_get_a_logit_axis_with_a_place_for_zero()
    {
        var forest = Document.Figure(Samples.Named("rare"), "forest");
        Assert.Contains("(logit scale)", forest.Shown());
        var zero = forest.All("text")
            .Single(text => text.Value == "0%" && text.Attribute("text-anchor").Value == "middle").Number("x");
        var squares = forest.Paths(Grey).SkipLast(1).Select(square => square.Average(corner => corner.X)).ToList();
        Assert.Equal(zero, squares[^1], 0.2);
        Assert.InRange(squares.SkipLast(1).Max() - squares.SkipLast(1).Min(), 15, 300);
    }

    [Fact]
    public void Four_hundred_studies_are_all_in_the_forest_plot_and_once_in_its_parts()
    {
        var figures = Figures.Of(Samples.Named("four hundred")).ToDictionary(figure => figure.FileName);
        IEnumerable<string> Labels(string name) => XElement.Parse(figures[name].Svg).All("text")
            .Select(text => text.Value).Where(text => text.StartsWith("Trial", StringComparison.Ordinal));
        var expected = Samples.Studies(400).Select(study => study.Label);
        Assert.Equal(expected, Labels("forest.svg"));
        Assert.Equal(expected, Enumerable.Range(1, 10).SelectMany(part => Labels($"forest-{part}.svg")));
    }

    [Fact]
    public void Thousands_of_studies_give_a_small_report_that_says_what_it_leaves_out()
    {
        var result = MetaAnalysis.Of(Samples.Studies(5000)).WithThreshold(0.09).WithIntervals().Run();
        Assert.InRange(HtmlReport.Render(result).Length, 0, 700_000);
        Assert.Contains("Only 40 of the 5,000 studies are shown", Document.Figure(result, "forest").Shown());
        Assert.Contains("Only 1,000 of the 5,000 studies are shown", Document.Figure(result, "bulk-and-tail").Shown());
        Assert.Contains("first 500 of the 5,000 studies", Document.Report(result).Value);
    }

    [Fact]
    public void Hundreds_of_groups_give_a_small_report_that_says_what_it_leaves_out()
    {
        var result = MetaAnalysis.OfGroups(Enumerable.Range(1, 600).Select(
            i => new StudyGroup($"Site {i}", [.. Samples.Studies(4)]))).WithModels(Model.Rem).WithIntervals().Run();
        var report = Document.Report(result);
        Assert.InRange(report.ToString().Length, 0, 3_000_000);
        Assert.Contains("Only the first 24 groups", report.Value);
        Assert.Matches("first 500 of the 60[01] rows", report.Value);
        Assert.Contains("only the first 24 of the 600 groups", Document.Figure(result, "forest").Shown());
        Assert.Contains("only the first 24 of the 600 groups", Document.Figure(result, "groups").Shown());
    }

    [Fact]
    public void Leave_one_out_keeps_the_study_that_matters_where_it_cannot_show_all()
    {
        var result = MetaAnalysis.Of([.. Samples.Studies(90), new Study("Outlier", 900, 1000)]).WithModels(Model.Rem)
            .WithIntervals().WithLeaveOneOut().Run();
        Assert.Matches("Outlier.*Only 40 of the 91 studies", Document.Figure(result, "leave-one-out").Shown());
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("ar-SA")]
    [InlineData("sv-SE")]
    public void The_report_is_the_same_in_every_locale(string locale)
    {
        static string Both() => HtmlReport.Render(Samples.Named("lower")) + HtmlReport.Render(Samples.Simulation);
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        var expected = Both();
        CultureInfo.CurrentCulture = CultureInfo.GetCultureInfo(locale);
        Assert.Equal(expected, Both());
    }

    /// <summary>The shaded boxes with this outline, but for the one in the key.</summary>
    private static IEnumerable<(double X, double Y)[]> Bars(XElement figure, string stroke) => figure
        .Paths(figure.All("path").First(path => path.Attribute("stroke-width")?.Value == "0.7"
            && path.Attribute("stroke").Value == stroke).Attribute("fill").Value)
        .Where(bar => Math.Abs(bar.Max(corner => corner.X) - bar.Min(corner => corner.X) - 14)
            + Math.Abs(bar.Max(corner => corner.Y) - bar.Min(corner => corner.Y) - 10) > 0.2);

    private static void Close(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance) =>
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) <= tolerance);
}
