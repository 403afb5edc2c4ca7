using System.Xml.Linq;

namespace XtRem.Tests.Reports;

/// <summary>Seeded tables that nobody would plan: of one study, of no events, of 10¹² patients.</summary>
public class FigureWildTests
{
    [Fact]
    public void Any_analysis_is_drawn_with_every_mark_inside_its_figure()
    {
        var random = new Random(15);
        for (var table = 0; table < 40; table++)
        {
            var (analysis, options) = Wild(random);
            var figures = Figures.Of(analysis.Run(), options);
            Assert.Distinct(figures.Select(figure => figure.FileName));
            Assert.All(figures, AssertInside);
        }
    }

    private static void AssertInside(Figure figure)
    {
        Assert.DoesNotMatch("NaN|Infinity|∞", figure.Svg);
        var svg = XElement.Parse(figure.Svg);
        var (width, height) = (svg.Number("width"), svg.Number("height"));
        var outlines = svg.All("path").SelectMany(path => Document.Numbers().Matches(path.Attribute("d").Value));
        var corners = outlines.Select(number => Document.Parse(number.Value)).Chunk(2);
        var anchors = svg.All("text").Select(text => new[] { text.Number("x"), text.Number("y") });
        Assert.DoesNotContain(corners.Concat(anchors), at => at[0] < 0 || at[0] > width || at[1] < 0 || at[1] > height);
    }

    private static (MetaAnalysis Analysis, FigureOptions Options) Wild(Random random)
    {
        T Any<T>(params T[] items) => items[random.Next(items.Length)];
        var (rate, digits) = (Any(0, 1e-7, 0.0002, 0.03, 0.5, 0.95, 0.99999, 1), Any(0, 1, 3, 12));
        Study Study(int index)
        {
            var total = (long)Math.Pow(10, digits * random.NextDouble());
            var share = Any(rate, rate, rate, Math.Pow(rate, 2 * random.NextDouble()));
            return new Study(Any(Samples.Labels), (long)Math.Round(total * share), total)
                .With("x", index * Any(1, 1e6));
        }

        StudyGroup Group(string name) => new(name, [.. Enumerable.Range(0, Any(1, 2, 3, 12)).Select(Study)]);
        StudyGroup[] groups = random.Next(3) == 0 ? [Group("a"), Group("A ")] : [Group(null)];
        var regress = groups[0].Studies.Count > 3 && random.Next(2) == 0;
        AnalysisSettings settings = new()
        {
            Models = [.. new[] { Any(Model.XtRem, Model.Rem, Model.Glmm), Model.Rem }.Distinct()],
            Threshold = Any(Threshold.Automatic(), Threshold.Fixed(0.1)),
            Tail = Any(TailSide.Upper, TailSide.Lower),
            Intervals = [Any(Method.Profile, Method.Wald, Method.Posterior(200))],
            Classical = true,
            Covariates = regress ? [Covariate.Of("x")] : [],
        };
        FigureOptions options = new() { Per = Any<long?>(null, 1, 365, 1_000_000), Show = ["x"] };
        return (MetaAnalysis.OfGroups(groups).WithSettings(settings).WithCurves(), options);
    }
}
