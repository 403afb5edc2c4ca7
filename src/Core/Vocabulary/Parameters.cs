using System.Text.Json.Serialization;
using XtRem.Core;
using static System.FormattableString;

namespace XtRem;

/// <summary>
/// One point in a model's parameter space, on the user's scale: an estimate, a bootstrap refit or a posterior draw.
/// It is one value for each of the model's parameters. What does not exist here, such as ξ with no tail, is null.
/// </summary>
[JsonConverter(typeof(ParametersJson))]
public sealed record Parameters
{
    // A value that does not exist is NaN in here, and nowhere outside.
    private readonly double[] values;

    /// <summary>Takes over an array, which nothing else may then change.</summary>
    internal Parameters(ModelDefinition definition, double[] values)
    {
        (Definition, this.values) = (definition, values);
        var slots = definition.Slots;
        Tail = Find(slots.Shape) is { } shape ? new(shape, values[slots.Scale]) : null;
    }

    /// <summary>The model that these parameters belong to, as a value.</summary>
    public ModelDefinition Definition { get; }

    /// <summary>Which built-in model that is, or <see cref="Model.Own"/>.</summary>
    public Model Model => Definition.Kind;

    /// <summary>The side that quantiles count toward.</summary>
    public TailSide Side => Definition.Side;

    /// <summary>μ, the mean logit of the bulk. With covariates it is that where the pooled figures are given.</summary>
    /// <exception cref="InvalidOperationException">A user's model has no parameter named <c>mu</c>.</exception>
    public double Mu => Find(Definition.Slots.Mu) ?? throw new InvalidOperationException(Lacks("mu"));

    /// <summary>τ², the variance between studies on the logit scale.</summary>
    /// <exception cref="InvalidOperationException">A user's model has no parameter named <c>tau2</c>.</exception>
    public double Tau2 => Find(Definition.Slots.Tau2) ?? throw new InvalidOperationException(Lacks("tau2"));

    /// <summary>The threshold and its side, in a model with a tail past one.</summary>
    public TailRegion? Region => Definition.Region;

    /// <summary>The distribution of the excess, before any truncation. In <c>xt-free</c> that is a logit.</summary>
    public GeneralizedPareto? Tail { get; }

    /// <summary>The share of studies in the tail: ζ in <c>xt-rem</c>, π in a mixture, and 0 in other models.</summary>
    public double TailShare => Find(Definition.Slots.Share) ?? 0;

    /// <summary>expit(μ), the pooled proportion.</summary>
    public double Proportion => Elementary.Expit(Mu);

    /// <summary>ξ, the tail's shape.</summary>
    public double? Xi => Tail?.Shape;

    /// <summary>β, the tail's scale.</summary>
    public double? Beta => Tail?.Scale;

    /// <summary>The values in the model's order, with NaN for what does not exist.</summary>
    internal ReadOnlySpan<double> Raw => values;

    /// <summary>
    /// Where this is a maximum whose coefficients run off to infinity, a point one step further that way.
    /// </summary>
    internal Parameters? Further { get; init; }

    internal ReadOnlySpan<double> Slopes => values.AsSpan(values.Length - Definition.Location.Count);

    /// <summary>A parameter's value, by its name.</summary>
    /// <exception cref="ArgumentException">
    /// The model has no such parameter, or it has no value at this point.
    /// </exception>
    public double this[string name] => Find(name) ?? throw new ArgumentException(Lacks(name), nameof(name));

    /// <summary>Parameters of <c>rem</c>.</summary>
    public static Parameters Rem(double mu, double tau2, TailSide side = TailSide.Upper) =>
        Of(Models.Rem(side), Require.Finite(mu), Require.NonNegative(tau2));

    /// <summary>Parameters of <c>glmm</c>.</summary>
    public static Parameters Glmm(double mu, double tau2, TailSide side = TailSide.Upper) =>
        Of(Models.Glmm(side), Require.Finite(mu), Require.NonNegative(tau2));

    /// <summary>
    /// Parameters of <c>xt-rem</c>. The likelihood does not depend on <paramref name="tailShare"/>; quantiles among all
    /// studies do.
    /// </summary>
    public static Parameters XtRem(
        double mu, double tau2, TailRegion region, GeneralizedPareto? tail, double tailShare) =>
        Checked(Models.XtRem(region), mu, tau2, tail, Require.Probability(tailShare));

    /// <summary>Parameters of <c>xt-glmm</c>. The tail may be null only where its weight is 0.</summary>
    public static Parameters XtGlmm(
        double mu, double tau2, TailRegion region, GeneralizedPareto? tail, double tailWeight) =>
        Checked(Models.XtGlmm(region), mu, tau2, tail, Require.Within(tailWeight, 0, TailSpace.MaxShare));

    /// <summary>A parameter's value by its name; null where the model has none such, or it has no value here.</summary>
    public double? Find(string name) => Find(Definition.IndexOf(Require.Given(name)));

    /// <summary>The quantile among the studies in the tail, capped at 1 (or 0); null where there is no tail.</summary>
    public double? TailQuantile(double probability) => Value(Target.TailQuantile(probability));

    /// <summary>The quantile among all studies. In <c>xt-rem</c> it exists only where it lies in the tail.</summary>
    public double? OverallQuantile(double probability) => Value(Target.OverallQuantile(probability));

    /// <summary>A target's value, or null where it does not exist.</summary>
    public double? Value(Target target) => Definition.Measure(Require.Given(target))?.Value(this);

    /// <summary>
    /// The chance that a study's proportion passes a value in the direction of the tail. That is its true proportion,
    /// except in the tail of <c>xt-rem</c>, which describes observed ones.
    /// </summary>
    /// <exception cref="InvalidOperationException">A user's model does not say how true proportions vary.</exception>
    public double ChanceOfPassing(double proportion) => Definition.Population.ChanceOfPassing is { } chance
        ? chance(this)(Rate.Of(Require.Probability(proportion)))
        : throw new InvalidOperationException(
            $"{Definition.Name} is defined by its counts alone. Define it by a distribution of true rates instead.");

    /// <summary>Whether the other is the same point of the same model.</summary>
    public bool Equals(Parameters? other) => other is not null
        && Side == other.Side && Definition.SharesPointsWith(other.Definition) && Raw.SequenceEqual(other.Raw);

    /// <inheritdoc/>
    public override int GetHashCode() => values.Aggregate(HashCode.Combine(Model, Side), HashCode.Combine);

    /// <summary>The parameters that exist, by name.</summary>
    public override string ToString()
    {
        var slots = Definition.Slots;
        IEnumerable<(string Name, double? Value)> all =
            Definition.Parameters.Select((parameter, i) => (parameter.Name, Find(i)));
        if (Region is not null)
        {
            // A tail past a threshold is shown whole or not at all, with its share last.
            var share = Tail is null ? null : Find(slots.Share);
            var slopes = all.Skip(slots.Scale + 1);
            all = [("mu", Mu), ("tau2", Tau2), ("xi", Xi), ("beta", Beta), ("tail share", share), .. slopes];
        }

        var shown = all.Where(part => part.Value is not null)
            .Select(part => Invariant($"{part.Name} = {part.Value:G6}"));
        return $"{Definition.Name}: {string.Join(", ", shown)}";
    }

    /// <summary>A point of a model with a normal bulk and at most one tail. Any slopes are 0.</summary>
    internal static Parameters Of(
        ModelDefinition model, double mu, double tau2, GeneralizedPareto? tail = null, double share = 0) =>
        Filled(model, new double[model.Parameters.Count], mu, tau2, tail, share);

    internal double? Find(int index) => index < 0 || double.IsNaN(values[index]) ? null : values[index];

    internal Parameters With(int index, double value)
    {
        double[] changed = [.. values];
        changed[index] = value;
        return new(Definition, changed);
    }

    internal Parameters WithBulk(double mu, double tau2) => Filled(Definition, [.. values], mu, tau2, Tail, TailShare);

    internal Parameters WithTail(GeneralizedPareto? tail, double share) =>
        Filled(Definition, [.. values], Mu, Tau2, tail, share);

    /// <summary>The same with the given slopes, which are its last values.</summary>
    internal Parameters WithSlopes(ReadOnlySpan<double> slopes) =>
        slopes.IsEmpty ? this : new(Definition, [.. Raw[..^slopes.Length], .. slopes]);

    private static Parameters Filled(
        ModelDefinition model, double[] values, double mu, double tau2, GeneralizedPareto? tail, double share)
    {
        var slots = model.Slots;
        (values[slots.Mu], values[slots.Tau2]) = (mu, tau2);
        if (slots.Share >= 0)
        {
            values[slots.Share] = share;
            values[slots.Shape] = tail?.Shape ?? double.NaN;
            values[slots.Scale] = tail?.Scale ?? double.NaN;
        }

        return new(model, values);
    }

    private static Parameters Checked(
        ModelDefinition model, double mu, double tau2, GeneralizedPareto? tail, double share) =>
        Of(model, Require.Finite(mu), Require.NonNegative(tau2), share > 0 ? Require.Given(tail) : tail, share);

    private string Lacks(string name) => Definition.IndexOf(name) >= 0
        ? $"{name} has no value at this point, which has no tail. Use Find, which gives null."
        : $"{Definition.Name} has no parameter named '{name}'. It has {string.Join(", ", Definition.Parameters)}.";
}
