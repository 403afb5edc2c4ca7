using XtRem.Core;
using XtRem.Inference;
using static System.FormattableString;

namespace XtRem;

/// <summary>Bootstrap refits or posterior draws of a model's parameters. An interval for any function of the parameters is a cheap view of them.</summary>
public sealed class Draws
{
    private readonly PointFit fit;
    private readonly Lazy<(double Shape, double Scale)> priorShares;

    internal Draws(PointFit fit, MethodKind method, Parameters?[] attempts, int chains = 0)
    {
        (this.fit, Method, Chains) = (fit, method, chains);
        Values = [.. attempts.OfType<Parameters>()];
        Failed = attempts.Length - Values.Count;
        priorShares = new(() => PriorWeight.Of(fit, this));
    }

    /// <summary>Where the draws come from.</summary>
    public MethodKind Method { get; }

    /// <summary>
    /// The draws, equally weighted. A sampled posterior's are chain after chain; an integrated posterior is held as at least 46,368 lattice points.
    /// </summary>
    public ValueList<Parameters> Values { get; }

    /// <summary>The number of replicates that could not be fitted, and so are not among the values.</summary>
    public int Failed { get; }

    /// <summary>The number of chains of a sampled posterior; 0 otherwise.</summary>
    public int Chains { get; }

    internal (double Shape, double Scale) PriorShares => priorShares.Value;

    /// <summary>The central interval of a target, at the analysis's level.</summary>
    /// <inheritdoc cref="Interval(Target, double)"/>
    public Interval Interval(Target target) => Interval(target, fit.Level(null));

    /// <summary>The central interval of a target.</summary>
    /// <param name="target">A target that this method applies to.</param>
    /// <param name="level">The level.</param>
    /// <exception cref="ArgumentException">The method does not apply to the target.</exception>
    public Interval Interval(Target target, double level)
    {
        fit.CheckApplies(Require.Given(target), Method);
        return Natural(target, fit.Level(level)).On(fit.Measure(target).Scale);
    }

    /// <summary>The central interval of a function that has a value at every draw, at the analysis's level.</summary>
    public Interval Interval(Func<Parameters, double> function) => Interval(function, fit.Level(null));

    /// <summary>The central interval of a function that has a value at every draw.</summary>
    public Interval Interval(Func<Parameters, double> function, double level)
    {
        // F# does not widen a function's result to a nullable, so this overload does.
        Require.Given(function);
        return Interval(point => (double?)function(point), level);
    }

    /// <summary>The central interval of a function of the parameters, at the analysis's level.</summary>
    /// <inheritdoc cref="Interval(Func{Parameters, double?}, double)"/>
    public Interval Interval(Func<Parameters, double?> function) => Interval(function, fit.Level(null));

    /// <summary>The central interval of a function of the parameters.</summary>
    /// <param name="function">The function. Draws where it is null are counted as without an estimate, and where it is not finite, as failed.</param>
    /// <param name="level">The level.</param>
    public Interval Interval(Func<Parameters, double?> function, double level) =>
        Summarise(Require.Given(function), null, fit.Level(level), DependsOnTail(function)).On(TargetScale.Plain);

    /// <summary>The method and the number of draws.</summary>
    public override string ToString() => Invariant($"{Values.Count} {Method.Name()} draws of {fit.Model.Name}, {Failed} failed");

    internal NaturalInterval Natural(Target target, double level) =>
        Summarise(fit.Measure(target).Limiting, fit.Likelihood.StatedAxis(target), level, target.DescribesTail);

    internal TargetDraws Of(Target target) => new(Method, [.. Values.Select(point => point.Value(target)).OfType<double>()]);

    /// <summary>Whether a function notices a change of the tail, so that the tail's warnings concern it.</summary>
    private bool DependsOnTail(Func<Parameters, double?> function) => Values.Where(point => point.Tail is not null).Take(5)
        .Any(point => function(point) != function(point.WithTail(new(point.Tail!.Shape + 0.01, point.Tail.Scale * 0.99), point.TailShare)));

    private NaturalInterval Summarise(Func<Parameters, double?> function, SearchAxis? axis, double level, bool ofTail)
    {
        var (values, count, absent) = (new double[Values.Count], 0, 0);
        foreach (var point in Values.AsSpan())
        {
            var value = function(point);
            absent += value is null ? 1 : 0;
            if (value is { } number && double.IsFinite(number))
            {
                values[count++] = number;
            }
        }

        Array.Resize(ref values, count);
        var (attempts, failed) = (Values.Count + Failed, Failed + Values.Count - count - absent);
        var mixing = Chains > 0 && count == Values.Count ? ChainDiagnostics.SortAndAssess(values, Chains) : null;
        if (mixing is null)
        {
            Array.Sort(values);
        }

        // The ((N + 1)·p)-th smallest value. Where that is beyond the sample, its extreme is not passed off as a limit.
        NaturalLimit At(double probability)
        {
            var rank = ((count + 1) * probability) - 1;
            if (rank < -1e-9 || rank > count - 1 + 1e-9)
            {
                return new(0, LimitStatus.Failed);
            }

            var (below, above) = (values[Math.Max((int)rank, 0)], values[Math.Min((int)rank + 1, count - 1)]);
            var value = below + (Math.Max(rank - (int)rank, 0) * (above - below));
            return new(value, axis?.OnBound(value) == true ? LimitStatus.AtBound : LimitStatus.Found);
        }

        var (integrated, low, high) = (Method == MethodKind.Posterior && Chains == 0, At((1 - level) / 2), At((1 + level) / 2));
        ValueList<Diagnostic> diagnostics =
        [
            .. IntervalDiagnostics.OfDraws(fit, this, ofTail, (attempts, failed, absent), mixing, low.Status == LimitStatus.Failed),
            .. low.Status == LimitStatus.AtBound && low == high && axis!.Min < axis.Max ? [IntervalDiagnostics.Collapsed(Method)] : Array.Empty<Diagnostic>(),
        ];
        return new(Method, level, low, high)
        {
            Median = Method == MethodKind.Posterior && count > 0 ? At(0.5).Value : null,
            Annotate = interval => interval with
            {
                RHat = mixing?.RHat,
                EffectiveSize = mixing?.EffectiveSize,
                Replicates = integrated ? null : attempts,
                Failed = Method == MethodKind.Posterior && failed == 0 ? null : failed,
                WithoutEstimate = absent > 0 ? absent : null,
                Diagnostics = diagnostics,
            },
        };
    }
}
