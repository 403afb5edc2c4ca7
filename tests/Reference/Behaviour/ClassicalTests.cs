namespace XtRem.Tests.Reference;

/// <summary>The classical cross-check where it misleads, and where parts of it do not exist.</summary>
public sealed class ClassicalTests
{
    private static readonly Study[] Unequal =
        Stored.Studies((410, 205000), (55, 19000), (3, 900), (1, 31), (2, 44), (4, 6100));

    [Fact]
    public void A_collapsed_back_transform_is_a_warning_on_either_side()
    {
        foreach (var (studies, edge) in new[] { (Unequal, 0.0), (Unequal.Mirrored(), 1.0) })
        {
            var analysis = Run(studies);
            Assert.Equal(
                edge, analysis.Classical.Single(one => one.Method == ClassicalMethod.CommonFreemanTukey).Proportion);
            var warning = Assert.Single(analysis.Diagnostics);
            Assert.Equal(("back-transform", Severity.Warning), (warning.Code, warning.Severity));
            Assert.Contains("31 to 205,000 patients", warning.Message);
        }
    }

    [Fact]
    public void A_distorted_common_effect_alone_is_only_a_note()
    {
        // By metafor, the common effect is 0.677% for 1.31% at the studies' own sizes; DL is 4.50% for 4.80%.
        var studies = Stored.Studies((3, 400), (8, 800), (6, 600), (6, 20), (7, 30), (9, 60), (9, 900), (5, 25));
        var note = Assert.Single(Run(studies).Diagnostics);
        Assert.Equal(("back-transform", Severity.Info), (note.Code, note.Severity));
        Assert.Contains("gives 0.677% where their own sizes give 1.31%", note.Message);
    }

    [Fact]
    public void The_warning_gives_the_rate_that_all_studies_share()
    {
        // Each study has exactly 0.2%, which any sound back-transform must return.
        var analysis = Run(Stored.Studies([.. Enumerable.Repeat((1L, 500L), 9), (2000, 1_000_000)]));
        Assert.Contains("their own sizes give 0.2%", analysis.Diagnostics[0].Message);
    }

    [Theory]
    [InlineData("catheter-infections")]
    [InlineData("infarction-deaths")]
    [InlineData("homogeneous")]
    [InlineData("pair")]
    public void An_ordinary_table_has_no_diagnostic(string table) => Assert.Empty(Run(Stored.Table(table)).Diagnostics);

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void With_no_events_or_only_events_it_says_what_is_missing(int share)
    {
        var analysis = Run(Stored.Studies([.. Enumerable.Range(1, 12).Select(i => (share * 17L * i, 17L * i))]));
        Assert.DoesNotContain(analysis.Classical, one => one.Method == ClassicalMethod.Glmm);
        Assert.DoesNotContain(analysis.SmallStudyTests, test => test.Test == SmallStudyTestKind.Peters);
        Assert.Equal(
            ["no-classical-glmm", "no-small-study-test"], analysis.Diagnostics.Select(diagnostic => diagnostic.Code));
    }

    [Fact]
    public void Studies_of_one_size_have_no_test_of_Peters_and_equal_studies_no_test_at_all()
    {
        var oneSize = Run(Stored.Studies([.. Enumerable.Range(1, 10).Select(i => (3L * i, 70L))]));
        Assert.Equal(SmallStudyTestKind.Egger, Assert.Single(oneSize.SmallStudyTests).Test);
        Assert.Empty(Run(Stored.Studies([.. Enumerable.Range(1, 10).Select(i => (3L * i, 70L * i))])).SmallStudyTests);
    }

    [Fact]
    public void One_study_has_no_estimate() =>
        Assert.Null(ClassicalEstimate.Of(ClassicalMethod.DlLogit, Unequal[..1], 0.95));

    [Fact]
    public void Any_table_gives_ordered_proportions_and_weights_that_sum_to_100()
    {
        var random = new Random(15);
        (long, long) Counts()
        {
            var total = (long)Math.Pow(10, 12 * Math.Pow(random.NextDouble(), 3));
            return (random.Next(4) switch { 0 => 0, 1 => total, _ => (long)(total * Math.Pow(random.NextDouble(), 6)) },
                total);
        }

        for (var table = 0; table < 300; table++)
        {
            var analysis = Run(Stored.Studies([.. Enumerable.Range(0, random.Next(2, 14)).Select(_ => Counts())]));
            Assert.InRange(analysis.Classical.Count, 7, 8);
            Assert.All(analysis.SmallStudyTests, test => Assert.InRange(test.PValue, 0, 1));
            Assert.All(analysis.Classical, one =>
            {
                Assert.InRange(one.Lower, 0, one.Proportion);
                Assert.InRange(one.Upper, one.Proportion, 1);
                Assert.InRange(one.PredictionLower ?? 0, 0, one.Proportion);
                Assert.InRange(one.PredictionUpper ?? 1, one.Proportion, 1);
                Assert.InRange(one.I2, one.I2Lower ?? 0, one.I2Upper ?? 1);
                Assert.Equal(one.Method == ClassicalMethod.Glmm ? 0 : 100, one.Weights.Sum(), 1e-9);
            });
        }
    }

    private static GroupAnalysis Run(Study[] studies) =>
        MetaAnalysis.Of(studies).WithSettings(new() { Models = [Model.Rem], Intervals = [], Classical = true }).Run()
            .Analyses[0];
}
