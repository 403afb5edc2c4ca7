using System.Text.RegularExpressions;
using MathNet.Numerics.Distributions;
using XtRem.Inference;
using static XtRem.Tests.Reference.Stored;

namespace XtRem.Tests.Reference;

/// <summary>The diagnostics of single studies and of a cut bulk, and advice that knows the settings.</summary>
public sealed class AdviceTests
{
    private static readonly Study[] Small =
        Studies((1, 60), (9, 70), (2, 45), (12, 80), (0, 50), (7, 40), (5, 90), (14, 65), (3, 75));

    private static readonly Study Registry = new("Registry", 30_000, 1_000_000);

    private static readonly Study[] Successes = Studies(
        (190, 200), (143, 150), (288, 300), (112, 120), (236, 250), (171, 180), (385, 400), (94, 100), (209, 220),
        (62, 110), (41, 90));

    public static TheoryData<TailSide> Sides => [TailSide.Upper, TailSide.Lower];

    [Fact]
    public void A_mixture_that_collapses_onto_a_registry_names_it_and_blames_nothing_else()
    {
        var fit = Fit([Registry, .. Small], Model.XtGlmm, 0.09);
        fit.Diagnostics.Has("dominant-study", Severity.Warning, "Registry", "over 99%", "xtrem pool");
        Assert.False(fit.Fires("threshold-in-bulk"));
        Assert.DoesNotContain(fit.Diagnostics, each =>
            Regex.IsMatch(each.Message, "no more than chance|Go by the intervals"));

        // With a τ² above 0 the registry is one study among ten.
        Assert.False(Fit([Registry, .. Small], Model.Glmm, 0.09).Fires("dominant-study"));
    }

    // Studies with one proportion have τ² = 0, so their weights are their sizes.
    [Theory]
    [InlineData(1050, 100, "51%")]
    [InlineData(950, 100, null)]
    [InlineData(2550, 500, "65%")]
    [InlineData(2450, 500, null)]
    public void A_study_dominates_with_half_of_the_weight_and_five_times_the_next(
        long first, long second, string? share)
    {
        long[] totals = [first, second, .. Enumerable.Repeat(100L, 9)];
        var studies = Studies([.. totals.Select(total => (total / 50, total))]);
        foreach (var model in new[] { Model.Rem, Model.XtRem, Model.Glmm, Model.XtGlmm })
        {
            var found = Fit(studies, model, 0.3).Diagnostics.SingleOrDefault(each => each.Code == "dominant-study");
            var said = found is null ? null : Regex.Match(found.Message, @"Trial 1, holds (\d+%)").Groups[1].Value;
            Assert.Equal(share, said);
        }
    }

    [Fact]
    public void The_cut_bulk_recovers_a_population_from_its_lower_part_and_the_count_of_the_rest()
    {
        // Exact quantiles of N(0.3, 0.5²), cut at 0.55, with a tenth as many again that are extreme.
        const int Count = 9000;
        var logits = Enumerable.Range(0, Count).Select(i => Normal.InvCDF(0.3, 0.5, (i + 0.5) / Count));
        CutBulk.Distance[] inside =
            [.. logits.Where(logit => logit <= 0.55).Select(logit => new CutBulk.Distance(logit, 0.05))];
        CutBulk With(int extreme) =>
            new(inside, [.. Enumerable.Repeat(new CutBulk.Distance(0.55, 0.05), Count - inside.Length + extreme)]);
        foreach (var (extreme, share) in new[] { (0, 0), (1000, 0.1) })
        {
            var bulk = With(extreme).Fit(0.1, hasTail: extreme > 0);
            Assert.Equal(0.3, bulk.Shift, 0.01);
            Assert.Equal(0.25 - 0.05, bulk.Tau2, 0.01);
            Assert.Equal(share, bulk.TailShare, 0.01);
        }
    }

    [Theory]
    [MemberData(nameof(Sides))]
    public void Threshold_in_bulk_finds_one_population_that_is_cut_and_spares_a_tail_that_is_apart(TailSide side)
    {
        double Rate(Scenario scenario, double threshold, Func<int, bool> past) => Enumerable.Range(0, 600)
            .Select(run => scenario.Draw(7, run).ToArray())
            .Where(studies => past(studies.Count(study => study.Proportion > threshold)))
            .Average(studies => Fit(studies, Model.XtRem, threshold, side).Fires("threshold-in-bulk") ? 1.0 : 0);

        // Judged by the cut fit alone, the first is about 0.68.
        Assert.InRange(Rate(Scenario.None, 0.105, count => count is >= 8 and <= 10), 0.85, 1);
        Assert.InRange(Rate(Scenario.S1, 0.09, _ => true), 0, 0.05);
        Assert.InRange(Rate(Scenario.S2, 0.09, _ => true), 0, 0.12);
    }

    [Theory]
    [MemberData(nameof(Sides))]
    public void Studies_far_out_on_the_other_side_alone_draw_a_hint(TailSide side)
    {
        var other = side == TailSide.Upper ? "lower tail, or" : "upper tail, or";
        foreach (var model in new[] { Model.XtRem, Model.XtGlmm })
        {
            Fit(Successes, model, 0.97, side).Diagnostics
                .Has("other-tail", Severity.Warning, "Trial 10; Trial 11", other);
            Assert.False(Fit(Successes.Mirrored(), model, 0.2, side).Fires("other-tail"));
            Assert.False(Fit(Successes[..9], model, 0.97, side).Fires("other-tail"));
            Assert.False(Fit([.. Successes, new("High", 9990, 10_000)], model, 0.97, side).Fires("other-tail"));
        }

        Assert.False(Fit(Successes, Model.Glmm, 0.97, side).Fires("other-tail"));
        Fit(Successes, Model.XtFree, 0.97, side).Diagnostics.Has("other-tail", Severity.Info, "stand apart");
        Assert.False(Fit(Successes.Mirrored(), Model.XtFree, 0.2, side).Fires("other-tail"));
    }

    [Fact]
    public void Repeated_labels_are_noted_within_a_group_and_across_groups_in_the_overall_analysis()
    {
        StudyGroup[] groups =
        [
            new("a", [new("Adams", 4, 80), new("Baker", 9, 120), new(" adams ", 5, 70), new("", 3, 9), new("", 4, 9)]),
            new("b", [new("Baker", 7, 95), new("Chen", 12, 200)]),
        ];
        var result = MetaAnalysis.OfGroups(groups).WithModels(Model.Rem).Run();
        result.Analyses[0].Diagnostics.Has("repeated-labels", Severity.Info, "1 label is", "Adams, 2 rows");
        Assert.Empty(result.Analyses[1].Diagnostics);
        result.Overall.Diagnostics.Has("repeated-labels", Severity.Info, "2 labels are", "Baker, 2 rows");
    }

    [Theory]
    [InlineData(Model.XtFree)]
    [InlineData(Model.Glmm)]
    public void A_posterior_with_no_events_warns_once_and_says_which_limit_to_report(Model model)
    {
        var none = Studies((0, 50), (0, 80), (0, 120));
        foreach (var (studies, limit) in new[] { (none, "upper limit."), (none.Mirrored(), "lower limit.") })
        {
            var fit = MetaAnalysis.Of(studies).WithModels(model).WithIntervals(Method.Posterior()).OnlyFit();
            Assert.Equal("no-events", Assert.Single(fit.Diagnostics, each => each.Severity > Severity.Info).Code);
            fit.Diagnostics.Has("no-events", Severity.Warning, "prior", limit);
        }
    }

    [Fact]
    public void Xt_free_has_no_warning_on_ordinary_tables() =>
        Assert.All(new[] { Catheters, Table("homogeneous"), [Registry, .. Small] }, studies =>
            Assert.DoesNotContain(MetaAnalysis.Of(studies).Pool().Analyses[0].Fits[0].Diagnostics, each =>
                each.Severity > Severity.Info));

    [Fact]
    public void No_advice_prescribes_what_the_run_has()
    {
        var prescription = new Regex(
            @"\b([Uu]se|Add) (xt-|glmm|rem|bootstrap|posterior|profile|wald)|xtrem (sweep|pool)|leave-one-out");
        Study[][] tables = [[Registry, .. Small], Successes, Studies((3, 50), (20, 50), (30, 60), (0, 20))];
        string[] Prescribing(Func<MetaAnalysis, MetaAnalysis> choose) =>
        [
            .. from studies in tables
               let plain = MetaAnalysis.Of(studies).WithModels(Model.XtRem).WithThreshold(Threshold.Automatic())
               from fit in choose(plain.WithQuantiles(0.9).WithReplicates(39)).OnlyAnalysis().Fits
               from diagnostic in fit.Diagnostics
               where prescription.IsMatch(diagnostic.Message)
               select diagnostic.Code,
        ];

        string[] codes = ["automatic-threshold", "few-exceedances", "other-tail", "sparse-counts", "undercovers"];
        Assert.Superset(
            new HashSet<string>(codes),
            Prescribing(analysis => analysis.WithIntervals(Method.Percentile())).ToHashSet());
        Assert.Empty(Prescribing(analysis => analysis
            .WithModels(Model.XtRem, Model.Rem, Model.XtFree)
            .WithIntervals(Method.Profile, Method.Bootstrap(), Method.Percentile(), Method.BayesianBootstrap())
            .WithSweep(0.1)
            .WithLeaveOneOut()));
    }

    /// <summary>The fit of an upper tail, or of its mirror image.</summary>
    private static ModelFit Fit(Study[] studies, Model model, double threshold, TailSide side = TailSide.Upper)
    {
        var analysis = side == TailSide.Upper
            ? MetaAnalysis.Of(studies).WithThreshold(threshold)
            : MetaAnalysis.Of(studies.Mirrored()).WithThreshold(1 - threshold);
        return analysis.WithTail(side).WithModels(model).WithIntervals().OnlyFit();
    }
}
