using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Text;
using XtRem.Core;
using static System.FormattableString;

namespace XtRem;

// The scenarios that draw from any model, or from a user's generator.
public sealed partial record Scenario
{
    /// <summary>
    /// Whether it was made by <c>Of</c>. It then has no <see cref="Mu"/> or other parameter of the bulk and tail, and a
    /// generator has no <see cref="StudyCount"/> or <see cref="Sizes"/> either: using one throws.
    /// </summary>
    public bool IsOwn => Point is not null || Generator is not null;

    /// <summary>The point that <see cref="Of(Parameters)"/> draws from; null in any other scenario.</summary>
    public Parameters? Point { get; private init; }

    /// <summary>The side that quantiles count toward.</summary>
    public TailSide Side => Point?.Side ?? Generator?.Side ?? Region.Side;

    /// <summary>The threshold that its tail starts at, where it has one.</summary>
    internal TailRegion? TrueRegion => IsOwn ? Point?.Region : Region;

    /// <summary>The number of studies in a table, roughly, to share out progress.</summary>
    internal int Weight => Generator is null ? StudyCount : S1.StudyCount;

    private TableGenerator? Generator { get; init; }

    /// <summary>The studies whose covariates the drawn ones take, in turn.</summary>
    private ValueList<Study>? Like { get; init; }

    private ValueList<(Target Target, double Value)> Truths { get; init; } = [];

    /// <summary>
    /// Tables from any model at a point. Set their number of studies and their sizes with <c>with</c>.
    /// </summary>
    /// <exception cref="ArgumentException">The model has covariates, which need studies.</exception>
    public static Scenario Of(Parameters point) => Require.Given(point).Definition.Location.Count == 0
        ? new() { Name = point.Definition.Name, Point = point }
        : throw new ArgumentException("The model has covariates. Give studies that have them too.", nameof(point));

    /// <summary>Tables from any model at a point, with the totals and the covariates of some studies.</summary>
    public static Scenario Of(Parameters point, IEnumerable<Study> studies)
    {
        ValueList<Study> like = [.. Require.Given(studies).Select(study => Require.Given(study))];
        return new()
        {
            Name = Require.Given(point).Definition.Name,
            StudyCount = like.Count,
            Sizes = StudySizes.Given(like.Select(study => study.Total)),
            Like = like,
            Point = point,
        };
    }

    /// <summary>Tables from your own generator. State what is true of them by <see cref="WithTruth"/>.</summary>
    /// <param name="name">Its name in results.</param>
    /// <param name="generate">Draws one table. It must be pure, as it is called from several threads.</param>
    /// <param name="side">The side that quantiles count toward.</param>
    public static Scenario Of(
        string name, Func<RandomSource, IEnumerable<Study>> generate, TailSide side = TailSide.Upper) =>
        new() { Name = Require.Name(name), Generator = new(Require.Given(generate), Require.Defined(side)) };

    /// <summary>States a target's true value. That of μ gives the pooled proportion's, and the reverse.</summary>
    public Scenario WithTruth(Target target, double value)
    {
        var isPooled = Require.Given(target) == Target.Proportion;
        var truth = isPooled ? Require.Fraction(value) : Require.Finite(value);
        var mu = isPooled ? Elementary.Logit(truth) : truth;
        (Target, double)[] implied = isPooled || target == Target.Mu
            ? [(Target.Mu, mu), (Target.Parameter("mu"), mu), (Target.Proportion, Elementary.Expit(mu))]
            : [];
        return this with { Truths = [(target, truth), .. implied, .. Truths] };
    }

    /// <summary>The value that was stated last for a target, if any.</summary>
    internal double? Stated(Target target) =>
        Truths.Where(truth => truth.Target == target).Select(truth => (double?)truth.Value).FirstOrDefault();

    private ValueList<Study> Generate(RandomSource random)
    {
        var function = new UserFunction("generate", Name);
        Study[] studies;
        try
        {
            studies = [.. Generator!.Generate(random) ?? []];
        }
        catch (Exception thrown) when (thrown is not OperationCanceledException)
        {
            throw function.Threw(thrown, null, null);
        }

        return studies.Length > 0 && Array.TrueForAll(studies, study => study is not null)
            ? [.. studies]
            : throw function.Fault("returned no study, or a null one; it must return a table of studies.", null);
    }

    private T OfMixture<T>(T value, [CallerMemberName] string name = "") => IsOwn
        ? throw new InvalidOperationException($"The scenario '{Name}' was made by Of, so it has no {name}. Use Truth.")
        : value;

    private T OfDesign<T>(T value, [CallerMemberName] string name = "") => Generator is null
        ? value
        : throw new InvalidOperationException($"The scenario '{Name}' has no {name}, as its generator decides that.");

    [SuppressMessage("Style", "IDE0051", Justification = "The record's generated ToString calls it.")]
    private bool PrintMembers(StringBuilder builder)
    {
        builder.Append(Invariant($"Name = {Name}"));
        builder.Append(Generator is null ? Invariant($", StudyCount = {StudyCount}, Sizes = {Sizes}") : "");
        builder.Append(Point is null ? "" : $", Point = {Point}");
        if (!IsOwn)
        {
            builder.Append(Invariant($", Mu = {Mu}, Tau = {Tau}, TailWeight = {TailWeight}, Xi = {Xi}, Beta = {Beta}"));
            builder.Append(Invariant($", Region = {Region}, Overflow = {Overflow}"));
        }

        return true;
    }

    private sealed record TableGenerator(Func<RandomSource, IEnumerable<Study>> Generate, TailSide Side);
}
