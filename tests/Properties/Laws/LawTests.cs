using FsCheck;

namespace XtRem.Tests.Properties;

/// <summary>The public laws, on every built-in model and the examples' own, with and without a covariate.</summary>
public class LawTests
{
    private static readonly TailRegion Upper = new(0.15), Lower = new(0.85, TailSide.Lower);

    private static readonly Gen<double> Centre = Uniform(-4, -2.5), Variance = LogUniform(0.02, 0.8);

    private static readonly Gen<double[]> Bulk = Values(Centre, Variance);

    private static readonly Gen<double[]> WithTail =
        Values(Centre, Variance, Uniform(0.08, 0.4), Uniform(-0.4, 0.8), LogUniform(0.03, 0.2));

    private static readonly Gen<double>[] FreeTail =
        [Uniform(0.05, 0.2), Uniform(0.5, 2), Uniform(-0.3, 0.3), Uniform(0.3, 1)];

    // Two of the eight studies are past the upper threshold, which is all that xt-rem takes from their events.
    private static readonly Gen<Study[]> Tables = Total(100, 600).ArrayOf(8).Select(totals => totals
        .Select((total, i) => new Study($"Trial {i}", total / (i < 2 ? 4 : 20), total).With("dose", i % 4)).ToArray());

    [Property(MaxTest = 6)]
    public Law Rem_obeys_the_laws() => Obeys(XtRem.Models.Rem(), Bulk, LawKind.Normalisation);

    [Property(MaxTest = 6)]
    public Law Xt_rem_obeys_the_laws() => Obeys(XtRem.Models.XtRem(Upper), WithTail, LawKind.Normalisation);

    [Property(MaxTest = 4)]
    public Law Glmm_obeys_the_laws() => Obeys(XtRem.Models.Glmm(), Bulk);

    [Property(MaxTest = 3)]
    public Law Xt_glmm_obeys_the_laws() => Obeys(XtRem.Models.XtGlmm(Upper), WithTail);

    [Property(MaxTest = 1)]
    public Law Xt_glmm_obeys_the_laws_with_a_lower_tail() =>
        Obeys(XtRem.Models.XtGlmm(Lower), WithTail.Select(values => (double[])[-values[0], .. values[1..]]));

    [Property(MaxTest = 2)]
    public Law Xt_free_obeys_the_laws() =>
        Obeys(XtRem.Models.XtFree(), Values([Centre, Variance, .. FreeTail, .. FreeTail]), LawKind.Recovery);

    [Property(MaxTest = 2)]
    public Law The_beta_binomial_obeys_the_laws() =>
        Obeys(OwnModels.BetaBinomial(), Values(Uniform(0.02, 0.9), LogUniform(0.002, 0.5)));

    [Property(MaxTest = 1)]
    public Law The_student_model_obeys_the_laws() => Obeys(OwnModels.Student(), Bulk);

    [Property(MaxTest = 1)]
    public Law The_linked_tail_is_sound_but_for_a_twin_with_both_signs_changed() => ForAll(
        Values(Centre, Uniform(0.5, 0.8), Uniform(0.3, 0.45), Uniform(0, 0.5), Uniform(0.05, 0.1)),
        Values(Uniform(0.2, 0.5), Uniform(-0.9, -0.5)),
        Tables,
        Seed,
        (shared, link, studies, seed) =>
        {
            var point = OwnModels.LinkedTail(Upper).At([.. shared, .. link]);
            Holds(Laws.Normalisation(point, studies));
            Holds(Laws.Simulator(point, studies, seed));
            Holds(Laws.Factorization(point, studies, seed));
            Holds(Laws.LocalIdentifiability(point, studies, seed));

            var found = Laws.GlobalIdentifiability(point, studies, seed).CounterExample;
            Assert.Equal(["gamma", "delta"], found.Names);
            Near(-link[0], found.Other["gamma"], 1e-3);
            Near(-link[1], found.Other["delta"], 1e-3);
        });

    // The threshold may lie deep in the bulk, where a tail and a wider bulk are most alike.
    [Property(MaxTest = 8)]
    public Law Xt_glmm_tells_the_tail_weight_from_the_bulk() =>
        ForAll(WithTail, Uniform(-1, 2), Tables, Seed, (values, deviations, studies, seed) =>
        {
            var region = new TailRegion(Plain.Expit(values[0] + (deviations * Math.Sqrt(values[1]))));
            var point = XtRem.Models.XtGlmm(region).At(values);
            Holds(Laws.LocalIdentifiability(point, studies, seed));
            Holds(Laws.GlobalIdentifiability(point, studies, seed));
        });

    // With n patients a study has n free probabilities, which cannot determine more parameters than that.
    [Property(MaxTest = 8)]
    public Law With_two_patients_a_study_xt_glmm_cannot_tell_the_tail_weight_from_the_bulk() =>
        ForAll(WithTail, Seed, (values, seed) =>
        {
            var result = Laws.LocalIdentifiability(XtRem.Models.XtGlmm(Upper).At(values), [new("pair", 0, 2)], seed);
            Assert.Equal(["mu", "tau2", "tailWeight"], result.CounterExample.Names);
        });

    [Property(MaxTest = 4)]
    public Law With_no_tail_its_shape_is_not_identified() => ForAll(Bulk, Tables, (bulk, studies) =>
    {
        var result = Laws.LocalIdentifiability(Parameters.XtGlmm(bulk[0], bulk[1], Upper, null, 0), studies);
        Assert.Equal(["xi"], result.CounterExample.Names);
    });

    [Fact]
    public void A_model_is_checked_inside_its_range_where_its_estimate_is_on_a_bound()
    {
        Study[] alike = [new("A", 10, 100), new("B", 20, 200), new("C", 30, 300)];
        Assert.Equal(0, MetaAnalysis.Of(alike).Fit(OwnModels.BetaBinomial()).Parameters["rho"]);
        var results = Laws.Check(OwnModels.BetaBinomial(), alike);
        Assert.All(results, Holds);
        Assert.Contains("about mean, rho has", results[(int)LawKind.LocalIdentifiability].Message);
    }

    [Fact]
    public void The_laws_refuse_a_table_with_no_study() =>
        Assert.Contains("at least one", Assert.Throws<ArgumentException>(() => Laws.Check(Parameters.Glmm(0, 1), [])).Message);

    private static void Holds(LawResult result) => Assert.True(result.Verdict == Verdict.Held, result.ToString());

    private static Gen<double[]> Values(params Gen<double>[] each) => Gen.CollectToArray(each);

    /// <summary>Each case is checked as it is and, where the model has a centre, with a slope as well.</summary>
    private static Law Obeys(ModelDefinition model, Gen<double[]> points, params LawKind[] inapplicable) =>
        ForAll(points, Uniform(-0.3, 0.3), Tables, Seed, (values, slope, studies, seed) =>
        {
            var settings = new AnalysisSettings { OwnModels = [model], Covariates = [Covariate.Of("dose")] };
            var (regression, refusal) = Inference.ChosenModels.For(model, [.. studies], settings);
            Assert.Equal(model.Name == "beta-binomial", refusal is not null);
            Parameters[] cases = refusal is null ? [model.At(values), regression.At([.. values, slope])] : [model.At(values)];
            foreach (var results in cases.Select(point => Laws.Check(point, studies, seed)))
            {
                Assert.Equal(Enum.GetValues<LawKind>(), results.Select(result => result.Law));
                Assert.All(results.Where(result => !inapplicable.Contains(result.Law)), Holds);
                Assert.All(inapplicable, law => Assert.Equal(Verdict.DoesNotApply, results[(int)law].Verdict));
            }
        });
}
