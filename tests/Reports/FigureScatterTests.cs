using System.Xml.Linq;

namespace XtRem.Tests.Reports;

/// <summary>
/// The funnel and bubble plots, the plot across outcomes, and fits that lack what the built-in ones have.
/// </summary>
public class FigureScatterTests
{
    private const string Bubble = "#bdbdbd", Green = "#009e73";

    private static readonly AnalysisSettings Glmm = new() { Models = [Model.Glmm], Classical = true };

    [Fact]
    public void The_funnel_has_each_study_at_its_logit_and_log_size_and_the_tests_of_the_JSON()
    {
        Study[] studies = [.. Samples.Studies(30)];
        var result = MetaAnalysis.Of(studies).WithSettings(Glmm).Run();
        var funnel = result.Figure("funnel", new());
        var (x, y) = (Ticks(funnel, "middle", "x", tick => Logit(tick / 100)), Ticks(funnel, "end", "y", Math.Log));
        var points =
            funnel.Circles(Bubble).Select(point => (X: x(point.X), Y: y(point.Y + 4.2))).OrderBy(point => point.Y);
        Assert.Equal(
            studies.OrderBy(study => study.Total).Select(study => (Logit(study.Proportion), Math.Log(study.Total))),
            points,
            (a, b) => Math.Abs(a.Item1 - b.Item1) + Math.Abs(a.Item2 - b.Item2) < 0.005);

        var tests = result.Json()["analyses"][0]["smallStudyTests"];
        double[] Numbers(string name) =>
        [
            .. "statistic degreesOfFreedom pValue".Split(' ').Select(field => (double)tests.Item("test", name)[field]),
        ];
        funnel.Lines().Single(line => line[0].StartsWith("Peters", StringComparison.Ordinal))[0]
            .Shows([.. Numbers("peters"), .. Numbers("egger")]);
        Assert.Contains("not evidence of publication bias", funnel.Shown());
    }

    [Fact]
    public void The_funnels_sides_hold_the_central_95_percent_of_a_binomial()
    {
        // In R, qbinom(c(0.025, 0.975), 1000, 0.1) is 82 and 119.
        var result = MetaAnalysis.Of(new Study("A", 20, 200), new Study("B", 100, 1000), new Study("C", 500, 5000))
            .WithSettings(Glmm).Run();
        var funnel = result.Figure("funnel", new());
        var (x, y) = (Ticks(funnel, "middle", "x", tick => Logit(tick / 100)), Ticks(funnel, "end", "y", Math.Log));
        var sides = funnel.Paths("none", "#888888").Take(2)
            .Select(side => side.MinBy(point => Math.Abs(y(point.Y + 4.2) - Math.Log(1000))));
        Assert.Equal(
            [82, 119], sides.Select(point => 1000 / (1 + Math.Exp(-x(point.X)))), (a, b) => Math.Abs(a - b) < 1);
    }

    [Fact]
    public void The_bubble_plot_has_the_studies_and_the_curve_of_the_result()
    {
        Study[] studies =
        [
            .. Enumerable.Range(0, 12).Select(i =>
                new Study($"T{i}", 60 - (3 * i) + (i * 7 % 11), 150 + (10 * i)).With("Year (start)", 1990 + (2 * i))),
        ];
        var result = MetaAnalysis.Of(studies).WithSettings(Glmm with { Covariates = [Covariate.Of("Year (start)")] })
            .WithCurves().Run();
        var curve = result.Analyses[0].Fits[0].Regression.Curves.Single();
        var figure = result.Figure("bubble-year-start", new());
        var (x, y) = (figure.Axis(horizontal: true), figure.Axis(horizontal: false));
        bool Near((double X, double Y) a, (double X, double Y) b) =>
            Math.Abs(a.X - b.X) < 0.02 && Math.Abs(a.Y - b.Y) < 3e-4;
        var bubbles = figure.Circles(Bubble).OrderBy(bubble => bubble.X).ToList();
        Assert.Equal(studies.Select((study, i) => (1990.0 + (2 * i), study.Proportion)),
            bubbles.Select(bubble => (x(bubble.X), y(bubble.Y))), Near);
        Assert.Equal(150.0 / 260, Math.Pow(bubbles[0].Radius / bubbles[^1].Radius, 2), 0.01);
        Assert.Equal(curve.Points.Select(point => (point.Value, point.Proportion)), figure.Paths("none", Green)[0]
            .Select(point => (x(point.X), y(point.Y))), Near);
        var band = figure.Paths("#ccebe3")[0].Select(point => (x(point.X), y(point.Y))).ToList();
        Assert.All(curve.Points, point =>
            Assert.Contains(band, corner => Near(corner, (point.Value, point.Band.Lower))));
        Assert.All(curve.Points, point =>
            Assert.Contains(band, corner => Near(corner, (point.Value, point.Band.Upper))));
        Assert.Contains("for a study with Year (start) at its mean", result.Figure("forest", new()).Shown());
    }

    [Fact]
    public void The_plot_across_outcomes_has_each_ones_numbers_and_a_row_for_one_that_failed()
    {
        AnalysisResult Outcome(string name, IEnumerable<Study> studies)
        {
            var one = MetaAnalysis.Of(studies).WithModels(Model.Rem).Run();
            return one with { Analyses = [one.Analyses[0] with { Outcome = name }] };
        }

        AnalysisResult[] outcomes =
        [
            Outcome("Infection", Samples.Table.Studies),
            Outcome("Rash", Samples.Studies(1)),
            Outcome("Death", Samples.Studies(9)),
        ];
        var result = outcomes[0] with
        {
            Analyses = [.. outcomes.Select(outcome => outcome.Analyses[0])],
            Outcomes = [.. outcomes],
        };
        var lines = result.Figure("outcomes", new()).Lines();
        Assert.Equal("not fitted", lines.Single(line => line[0] == "Rash")[^1]);
        foreach (var name in new[] { "Infection", "Death" })
        {
            var json = result.Json()["analyses"].Item("outcome", name);
            var (pooled, prediction) =
                (json["fits"][0]["estimates"].Item("name", "proportion"), json["fits"][0]["prediction"]);
            double[] rates =
            [
                (double)pooled["value"],
                (double)pooled["intervals"][0]["lower"],
                (double)pooled["intervals"][0]["upper"],
                (double)prediction["lower"],
                (double)prediction["upper"],
            ];
            string.Join(" ", lines.Single(line => line[0] == name))
                .Shows([(double)json["studyCount"], (double)json["events"], (double)json["total"],
                    .. rates.Select(rate => 100 * rate)]);
        }

        Assert.Contains(Figures.Of(result), figure => figure.FileName == "outcome-03-death-forest.svg");
    }

    [Fact]
    public void Users_models_with_no_pooled_proportion_are_drawn_under_their_own_names()
    {
        Interval interval = new(MethodKind.Posterior, 0.95, Limit.Found(1), Limit.Found(9)) { Median = 4 };
        ModelFit Own(string name) => new(Model.Own, TailSide.Upper)
        {
            Name = name,
            Estimates =
            [
                new(Target.Parameter("alpha"), 7, false,
                    [interval]) { Draws = [new(MethodKind.Posterior, [1, 2, 4, 8, 9])] },
            ],
            Distribution = [new(0.001, 0.001), new(0.03, 0.5), new(0.1, 0.9), new(0.5, 0.999)],
        };
        var plain = MetaAnalysis.Of(Samples.Table).WithModels(Model.Rem).Run();
        var result = plain with { Analyses = [plain.Analyses[0] with { Fits = [Own("../β <b>"), Own("β <b>")] }] };
        Assert.Equal(
            "forest funnel histogram exceedance draws-1-b-posterior draws-2-b-posterior".Split(' '),
            Figures.Of(result).Select(figure => Path.GetFileNameWithoutExtension(figure.FileName)));
        Assert.Contains("alpha 4.00 (1.00 to 9.00)", result.Figure("draws-2-b-posterior", new()).Shown());
        Assert.DoesNotContain("not fitted", result.Figure("forest", new()).Shown());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_table_with_no_events_or_only_events_is_drawn_with_its_posterior(int share)
    {
        var result = MetaAnalysis.Of(
            Samples.Studies(4).Select(study => new Study(study.Label, share * study.Total, study.Total)))
            .WithSettings(AnalysisSettings.Pool()).WithCurves().Run();
        Assert.All(Figures.Of(result), figure => Assert.DoesNotMatch("NaN|Infinity|∞", figure.Svg));
        var typical = result.Analyses[0].Fits[0].Find(Target.OverallQuantile(0.5));
        result.Figure("forest", new()).Lines().Single(line => line[0] == "Overall (xt-free)")[3]
            .Shows(100 * typical.Value.Value);
    }

    private static double Logit(double proportion) => Math.Log(proportion / (1 - proportion));

    /// <summary>From a pixel to a transformed value, by the outermost tick labels.</summary>
    private static Func<double,
    double> Ticks(XElement figure, string anchor, string coordinate, Func<double, double> transform)
    {
        var ticks = figure.All("text")
            .Where(text => text.Attribute("text-anchor")?.Value == anchor && char.IsAsciiDigit(text.Value[0]))
            .Select(text => (At: text.Number(coordinate), Value: transform(Document.Parse(text.Value.TrimEnd('%')))))
            .ToList();
        return pixel => ticks[0].Value
            + ((pixel - ticks[0].At) * (ticks[^1].Value - ticks[0].Value) / (ticks[^1].At - ticks[0].At));
    }
}
