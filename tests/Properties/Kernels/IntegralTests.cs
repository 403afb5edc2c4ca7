using XtRem.Core;

namespace XtRem.Tests.Properties;

/// <summary>Each study's integrals, and their derivatives, against brute force. The log-likelihood is promised to 10⁻⁶.</summary>
[Trait("Kind", "Kernel")]
public class IntegralTests
{
    [Property(MaxTest = 300)]
    public Law The_binomial_kernel_is_its_definition() => ForAll(StudyUpTo(1000), Mu, (study, logit) =>
    {
        var (p, q) = (Plain.Expit(logit), Plain.Expit(-logit));
        Near(Plain.Binomial(study.Events, study.Total)(p, q), new BinomialKernel(study.Events, study.Total).LogProbability(p, q), 1e-10);
    });

    [Property(MaxTest = 500)]
    public Law The_bulk_integral_is_its_definition() => ForAll(StudyUpTo(1_000_000), Mu, Tau2, (study, mu, tau2) =>
        Near(Plain.Bulk(study, mu, tau2), BulkIntegral.Of(CountedStudy.Of(study.Events, study.Total), mu, tau2).LogValue, 1e-6));

    [Property(MaxTest = 200)]
    public Law A_studys_bulk_integral_does_not_depend_on_its_neighbours() =>
        ForAll(StudyUpTo(1_000_000_000).Many(1, 9), Mu.ArrayOf(16), Tau2, (studies, centres, tau2) =>
        {
            var (sample, together) = (CountSample.Of(studies), new ComponentColumns(studies.Length));
            BulkIntegral.Fill(sample, 0, tau2, BulkRule.Exact, together, centres);
            for (var i = 0; i < studies.Length; i++)
            {
                var alone = BulkIntegral.Of(sample.Studies[i], centres[i], tau2);
                Near(alone.LogValue, together[i].LogValue, 1e-14, 1e-14);
            }
        });

    // The rough rules only guide searches, which allow them 0.05 in all and 0.001 a study.
    [Property(MaxTest = 300)]
    public Law The_rough_bulk_is_near_its_definition() => ForAll(StudyUpTo(1_000_000), Mu, Tau2, (study, mu, tau2) =>
        Near(Plain.Bulk(study, mu, tau2), CountSample.Of([study]).BulkColumn(mu, tau2, rule: BulkRule.Rough)[0], 2e-3));

    [Property(MaxTest = 200)]
    public Law The_rough_tail_is_near_its_definition_for_studies_that_it_explains() =>
        ForAll(StudyUpTo(1_000_000).Many(1, 6), CountTail, (studies, at) =>
        {
            var (exact, rough) = (new TailSample(CountSample.Of(studies), at.Region), new ComponentColumns(studies.Length));
            new TailTable(exact, new(at.Region, ShapeBounds.Default)).Fill(at.Tail, null, rough);
            foreach (var (i, study) in studies.Index())
            {
                // A tail that spread its studies evenly would give each count a chance of 1/(n + 1).
                var expected = Plain.Tail(study, at.Region, at.Tail);
                if (expected > -Math.Log(study.Total + 1.0) - 3)
                {
                    Near(expected, rough[i].LogValue, 0.02);
                }
            }
        });

    [Property(MaxTest = 500)]
    public Law The_tail_integral_is_its_definition() => ForAll(StudyUpTo(10_000), CountTail, (study, at) =>
    {
        var (expected, kernel) = (Plain.Tail(study, at.Region, at.Tail), new BinomialKernel(study.Events, study.Total));
        Near(expected, new TailIntegral(at.Region, at.Tail).Of(kernel).LogValue, 1e-6);
        AtMost(expected, TailIntegral.Ceiling(kernel, at.Region) + new TailIntegral(at.Region, at.Tail).LogMaxDensity + 1e-9);
    });

    // A small study under a very heavy, narrow tail has an integrand that is flat for long and then falls at once, which one panel cannot follow.
    [Property(MaxTest = 200)]
    public Law The_tail_integral_follows_a_cliff() => ForAll(StudyUpTo(300), LogUniform(1e-6, 0.1), Uniform(1, 10).Or(2, 10), (study, threshold, shape) =>
    {
        var (region, tail) = (new TailRegion(threshold), new GeneralizedPareto(shape, threshold / 100));
        Near(Plain.Tail(study, region, tail), new TailIntegral(region, tail).Of(new(study.Events, study.Total)).LogValue, 1e-6);
    });

    [Property(MaxTest = 200)]
    public Law The_bulk_gradient_matches_differences() => ForAll(StudyUpTo(10_000), Mu, Tau2, (study, mu, tau2) =>
    {
        var term = BulkIntegral.Of(CountedStudy.Of(study.Events, study.Total), mu, tau2);
        var step = 0.003 * Math.Min(1, Math.Sqrt(tau2 + (1.0 / study.Total)));
        double At(int steps) => Plain.Bulk(study, mu + (steps * step), tau2);
        var (before, here, after) = (At(-1), At(0), At(1));
        var (slope, bend) = ((after - before) / (2 * step), (after - (2 * here) + before) / (step * step));
        Near(slope, term.First, 1e-5, 1e-4, "derivative in mu");

        // A obeys the heat equation, ∂A/∂τ² = ½ ∂²A/∂μ², which gives a central difference even at τ² = 0.
        Near(0.5 * (bend + (slope * slope)), term.Second, 1e-4 * (1 + Math.Abs(bend) + (slope * slope)), 0, "derivative in tau2");
    });

    [Property(MaxTest = 150)]
    public Law The_tail_gradient_matches_differences() => ForAll(StudyUpTo(10_000), CountTail.Where(at => Math.Abs((at.Tail.EndPoint / at.Region.Room) - 1) > 1e-3), (study, at) =>
    {
        // The generator leaves out the kink where the end point meets the truncation. The step in ξ shrinks as a small β magnifies it.
        var ((region, tail), step) = (at, 1e-5);
        var (term, shapeStep) = (new TailIntegral(region, tail).Of(new(study.Events, study.Total)), step * Math.Min(1, 100 * tail.Scale));
        double At(double byShape, double byScale) => Plain.Tail(study, region, new(tail.Shape + byShape, tail.Scale * Math.Exp(byScale)));
        Near((At(shapeStep, 0) - At(-shapeStep, 0)) / (2 * shapeStep), term.First, 1e-3, 1e-3, "derivative in xi");
        Near((At(0, step) - At(0, -step)) / (2 * step), term.Second, 1e-3, 1e-3, "derivative in ln beta");
    });
}
