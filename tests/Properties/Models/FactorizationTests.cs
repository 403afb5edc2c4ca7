using MathNet.Numerics.Optimization;
using XtRem.Core;
using Vector = MathNet.Numerics.LinearAlgebra.Vector<double>;

namespace XtRem.Tests.Properties;

/// <summary>At a fixed threshold, <c>xt-rem</c> is a bulk and a tail that share no data and no parameter.</summary>
public class FactorizationTests
{
    private static readonly Target[] OfBulk = [Target.Mu, Target.Proportion, Target.Tau2];
    private static readonly Target[] OfTail = [Target.Xi, Target.Beta, Target.TailQuantile(0.9)];

    [Property(MaxTest = 400)]
    public Law The_likelihood_study_by_study_is_the_bulk_plus_the_tail() => ForAll(Table.Any, Mu, Tau2, AnyTail, (table, mu, tau2, tail) =>
    {
        var point = Parameters.XtRem(mu, tau2, table.Region, tail, 0.2);
        var (ofBulk, whole) = (Plain.Rem(table.Bulk, mu, tau2), table.LikelihoodOf(Model.XtRem).LogLikelihood(point));
        Near(ofBulk, Likelihood.Rem(table.Bulk).LogLikelihood(Parameters.Rem(mu, tau2)), 1e-10, 1e-12);
        Near(ofBulk + Plain.Pareto(tail.Shape, tail.Scale, table.Excesses), whole, 1e-9, 1e-11);
        Near(table.Studies.Sum(study => Likelihood.XtRem([study], table.Region).LogLikelihood(point)), whole, 1e-9, 1e-11);
    });

    [Property]
    public Law The_fit_reports_the_split_and_the_sum_of_the_parts() => ForAll(Table.Any, table =>
    {
        var fit = table.Analysis.WithIntervals().Fit().Summary();
        var point = fit.Parameters;
        Assert.Equal(table.Studies.Select(study => (bool?)table.Tail.Contains(study)), fit.Studies.Select(study => study.InTail));
        Assert.Equal(table.Tail.Length, fit.TailCount);
        Near((double)table.Tail.Length / table.Studies.Length, point.TailShare, 1e-15);
        Near(Plain.Rem(table.Bulk, point.Mu, point.Tau2) + Plain.Pareto(point.Xi.Value, point.Beta.Value, table.Excesses), fit.LogLikelihood.Value, 1e-8);
        Near(8 - (2 * fit.LogLikelihood.Value), fit.Aic.Value, 1e-12);
    });

    [Property(MaxTest = 50)]
    public Law Other_tail_data_leave_the_bulks_estimates_and_profiles_alone() => ForAll(Table.Any, Gen.Choose(0, 3), (table, count) =>
    {
        var extreme = new Study("extreme", table.Side == TailSide.Upper ? 995 : 5, 1000);
        SameIn(OfBulk, table, table with { Studies = [.. Enumerable.Repeat(extreme, count), .. table.Bulk] });
    });

    [Property(MaxTest = 50)]
    public Law Other_bulk_data_leave_the_tails_estimates_and_profiles_alone() => ForAll(Table.Any, Gen.Choose(2, 6), (table, count) =>
    {
        var ordinary = Enumerable.Range(1, count).Select(events => new Study("ordinary", table.Side == TailSide.Upper ? events : 1000 - events, 1000));
        SameIn(OfTail, table, table with { Studies = [.. table.Tail, .. ordinary] });
    });

    [Property]
    public Law Holding_a_parameter_of_one_part_leaves_the_other_parts_estimates_alone() => ForAll(Table.Any, Mu, Tau2, Uniform(0, 1), (table, mu, tau2, position) =>
    {
        var likelihood = table.LikelihoodOf(Model.XtRem);
        var free = likelihood.Fit().Fitted().Parameters;
        foreach (var held in new[] { likelihood.FitAt(Target.Mu, mu), likelihood.FitAt(Target.Tau2, tau2) }.Select(outcome => outcome.Fitted().Parameters))
        {
            Near(free.Xi.Value, held.Xi.Value, 1e-5);
            Near(free.Beta.Value, held.Beta.Value, 0, 1e-5);
        }

        var shape = table.Bounds.Min + (position * (table.Bounds.Max - table.Bounds.Min));
        foreach (var held in new[] { likelihood.FitAt(Target.Xi, shape), likelihood.FitAt(Target.Beta, 1 + position) }.Select(outcome => outcome.Fitted().Parameters))
        {
            Near(free.Mu, held.Mu, 1e-5);
            Near(free.Tau2, held.Tau2, 1e-7, 1e-5);
        }
    });

    [Property(MaxTest = 60)]
    public Law A_joint_search_over_four_parameters_never_beats_the_separate_fits() => ForAll(Table.Any, Uniform(-1.5, 1.5).ArrayOf(3), (table, start) =>
    {
        var (bulk, excesses, bounds, best) = (table.Bulk, table.Excesses, table.Bounds, double.NegativeInfinity);

        // The coordinates keep τ², ξ and β in range and the excesses within the support.
        double Loss(Vector x)
        {
            var shape = bounds.Min + ((bounds.Max - bounds.Min) * (1 + Math.Sin(x[2])) / 2);
            var value = Plain.Rem(bulk, x[0], x[1] * x[1]) + Plain.Pareto(shape, Math.Max(0, -shape * excesses.Max()) + Math.Exp(Math.Max(x[3], -25)), excesses);
            best = Math.Max(best, value);
            return -value;
        }

        NelderMeadSimplex.Minimum(ObjectiveFunction.Value(Loss), Vector.Build.Dense([.. start, -3]), Vector.Build.Dense(4, 0.5), 1e-10, 100_000);
        Assert.True(double.IsFinite(best));
        AtMost(best, table.LikelihoodOf(Model.XtRem).Fit().Fitted().LogLikelihood + 1e-7);
    });

    private static void SameIn(Target[] targets, Table one, Table other)
    {
        var (first, second) = (one.Analysis.Fit(), other.Analysis.Fit());
        Assert.Equal(targets.Select(first.Estimate), targets.Select(second.Estimate));
        Assert.Equal(targets.Select(target => first.Profile(target)), targets.Select(target => second.Profile(target)));
    }
}
