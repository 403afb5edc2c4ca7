using XtRem.Core;
using XtRem.Inference;
using static System.FormattableString;

namespace XtRem;

/// <summary>
/// Bootstrap refits or posterior draws of a model's parameters. An interval for any function of the parameters is a
/// cheap view of them.
/// </summary>
public sealed class Draws
{
    // Whether a function notices the tail is tried at so many draws, with a change of this share.
    private const int Probes = 5;
    private const double Nudge = 0.01;

    // Limits that differ by this share of their size differ by a search's tolerance alone.
    private const double NoWidth = 1e-7;

    private readonly PointFit fit;
    private readonly Lazy<(double Shape, double Scale)> priorShares;

    /// <summary>Refits, with null for each that failed.</summary>
    internal Draws(PointFit fit, MethodKind method, Parameters?[] attempts)
    {
        (this.fit, Method) = (fit, method);
        Values = [.. attempts.OfType<Parameters>()];
        Failed = attempts.Length - Values.Count;
        priorShares = new(() => PriorWeight.Of(Sample!));
    }

    internal Draws(PointFit fit, PosteriorSample sample)
        : this(fit, MethodKind.Posterior, sample.Points) => Sample = sample;

    /// <summary>Where the draws come from.</summary>
    public MethodKind Method { get; }

    /// <summary>
    /// The draws, equally weighted. A sampled posterior's are chain after chain; an integrated posterior is held as at
    /// least 46,368 lattice points.
    /// </summary>
    public ValueList<Parameters> Values { get; }

    /// <summary>The number of replicates that could not be fitted, and so are not among the values.</summary>
    public int Failed { get; }

    /// <summary>The number of chains of a sampled posterior; 0 otherwise.</summary>
    public int Chains => Sample?.Chains ?? 0;

    /// <summary>The posterior that these draws are, if they are one.</summary>
    internal PosteriorSample? Sample { get; }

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
    /// <param name="function">
    /// The function. Draws where it is null are counted as without an estimate, and where it is NaN, as failed.
    /// Infinity is a value, and a limit that reaches it is unbounded.
    /// </param>
    /// <param name="level">The level.</param>
    public Interval Interval(Func<Parameters, double?> function, double level)
    {
        double?[] results = [.. Values.Select(Require.Given(function))];
        var values = new DrawnValues(Array.ConvertAll(results, result => result ?? double.NaN), Chains);
        var measure = new Measure(function, TargetScale.Plain) { OfTail = DependsOnTail(function) };
        var absent = results.Count(result => result is null);
        return Summarise(values, absent, measure, null, fit.Level(level)).On(TargetScale.Plain);
    }

    /// <summary>The draws as one named column for each parameter, with null where a draw has no such value.</summary>
    public IReadOnlyDictionary<string, double?[]> Columns() =>
        Columns(fit.Model.Parameters.Select(parameter => Target.Parameter(parameter.Name)));

    /// <summary>The draws as one column for each of some targets, named as in <c>tailQuantile(0.99)</c>.</summary>
    /// <exception cref="ArgumentException">The model has no such target.</exception>
    public IReadOnlyDictionary<string, double?[]> Columns(params IEnumerable<Target> targets)
    {
        var columns = new OrderedDictionary<string, double?[]>();
        foreach (var target in Require.Given(targets).Distinct())
        {
            var measure = fit.Model.Measure(Require.Given(target));
            Require.That(target, measure is not null, $"a target of {fit.Model.Name}");
            Require.That(target, !columns.ContainsKey($"{target}"), "the only target with its name");
            columns.Add($"{target}", [.. Values.Select(measure!.Value)]);
        }

        return columns;
    }

    /// <summary>The method and the number of draws.</summary>
    public override string ToString() =>
        Invariant($"{Values.Count} {Method.Name()} draws of {fit.Model.Name}, {Failed} failed");

    internal NaturalInterval Natural(Target target, double level)
    {
        var measure = fit.Measure(target);
        var ofTail = target.Kind == TargetKind.Function ? DependsOnTail(measure.Natural) : measure.OfTail;
        var values = Sample?.Values(target) ?? new(Logits(target), 0);
        var axis = fit.Likelihood.StatedAxis(target);
        return Summarise(values, Values.Count - values.Count, measure with { OfTail = ofTail }, axis, level);
    }

    /// <summary>A target's values on its natural scale, with NaN where it has none. They must not be changed.</summary>
    internal double[] Logits(Target target) =>
        Sample?.Column(target) ?? PosteriorSample.Column(Values.AsSpan(), fit.Measure(target));

    internal TargetDraws Of(Target target) =>
        new(Method, [.. Logits(target).Where(double.IsFinite).Select(fit.Measure(target).Scale.Value)]);

    private static NaturalLimit Limit(double? value, SearchAxis? axis) => value switch
    {
        null => new(0, LimitStatus.Failed),
        double.PositiveInfinity or double.NegativeInfinity => new(value.Value, LimitStatus.Unbounded),
        { } number => new(number, axis?.OnBound(number) == true ? LimitStatus.AtBound : LimitStatus.Found),
    };

    /// <summary>Whether a function notices a change of the tail, so that the tail's warnings concern it.</summary>
    private bool DependsOnTail(Func<Parameters, double?> function)
    {
        static Parameters Changed(Parameters point) =>
            point.WithTail(new(point.Tail!.Shape + Nudge, point.Tail.Scale * (1 - Nudge)), point.TailShare);

        var probes = Values.Where(point => point.Tail is not null).Take(Probes);
        return probes.Any(point => !Equals(function(point), function(Changed(point))));
    }

    private NaturalInterval Summarise(DrawnValues values, int absent, Measure measure, SearchAxis? axis, double level)
    {
        var attempts = Values.Count + Failed;
        var failed = attempts - values.Count - absent;
        var quantiles = values.Quantiles((1 - level) / 2, (1 + level) / 2, 0.5);
        var (low, high) = (Limit(quantiles[0], axis), Limit(quantiles[1], axis));
        var tooFew = low.Status == LimitStatus.Failed;
        var mixing = values.Mixing;
        ValueList<Diagnostic> diagnostics =
        [
            .. IntervalDiagnostics.OfDraws(fit, this, measure.OfTail, (attempts, failed, absent), mixing, tooFew),
            .. WithoutWidth(measure, axis, low, high),
        ];
        var isPosterior = Method == MethodKind.Posterior;
        return new(Method, level, low, high)
        {
            Median = isPosterior && quantiles[2] is { } median && double.IsFinite(median) ? median : null,
            Annotate = interval => interval with
            {
                RHat = mixing?.RHat,
                FoldedRHat = mixing?.FoldedRHat,
                EffectiveSize = mixing?.EffectiveSize,
                TailEffectiveSize = mixing?.TailEffectiveSize,
                Replicates = isPosterior && Chains == 0 ? null : attempts,
                Failed = isPosterior && failed == 0 ? null : failed,
                WithoutEstimate = absent > 0 ? absent : null,
                Diagnostics = diagnostics,
            },
        };
    }

    /// <summary>Why an interval is narrower than what is known. A value that the user fixed needs no reason.</summary>
    private Diagnostic[] WithoutWidth(Measure measure, SearchAxis? axis, NaturalLimit low, NaturalLimit high)
    {
        if (Method == MethodKind.Percentile && fit.DependsOnFixedSplit(measure))
        {
            return [IntervalDiagnostics.FixedSplit];
        }

        if (low.Status == LimitStatus.Unbounded && low == high)
        {
            return [IntervalDiagnostics.AllInfinite(Method)];
        }

        var isFixed = axis is not null && axis.Min == axis.Max;
        var isPoint = low.Status is LimitStatus.Found or LimitStatus.AtBound
            && high.Value - low.Value <= NoWidth * Math.Abs(low.Value);
        return isPoint && !isFixed ? [IntervalDiagnostics.Collapsed(Method)] : [];
    }
}
