using System.Text.Json.Serialization;
using XtRem.Core;

namespace XtRem;

/// <summary>One named parameter of a model: its range, where its search starts, and its prior.</summary>
public sealed record Parameter
{
    // A user's function is asked this far inside the end of a range: near enough to stand for the end, and far enough
    // that a density written with log-gamma functions, whose arguments grow as its reciprocal, keeps six digits.
    private const double Margin = 1e-8;

    // Far beyond any logit or its spread, so a search that gets here has found no limit.
    private const double Far = 1e6;

    // A first step that is neither lost nor wild on a logit or a logarithm.
    private const double FirstStep = 0.25;

    internal Parameter(string name, double min, double max, SearchAxis axis)
    {
        (Name, Min, Max, Axis) = (Require.Name(name), min, max, axis);
        Target = Target.Parameter(name);
    }

    /// <summary>The name by which a model's functions and its results know it.</summary>
    public string Name { get; }

    /// <summary>The lower end of its range; −∞ where it has none.</summary>
    [JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
    public double Min { get; }

    /// <summary>The upper end of its range; +∞ where it has none.</summary>
    [JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
    public double Max { get; }

    /// <summary>A plausible value, around which the searches start.</summary>
    public double Start { get; internal init; }

    /// <summary>The log of its prior density, up to a constant.</summary>
    internal Func<double, double> LogPrior { get; init; } = _ => 0;

    /// <summary>Its range and coordinate, where the likelihood offers none that suits the data better.</summary>
    internal SearchAxis Axis { get; }

    /// <summary>The target that stands for it in a model's own routes.</summary>
    internal Target Target { get; init; }

    /// <summary>Whether the likelihood takes it as given, so that simulated data never vary it.</summary>
    internal bool IsConditionedOn { get; init; }

    private double EndMargin { get; init; } = Margin;

    /// <summary>A parameter with no bounds. It starts at 0, and its prior is normal (0, 10²), as μ's is.</summary>
    public static Parameter Real(string name) =>
        new(name, double.NegativeInfinity, double.PositiveInfinity, new(-Far, Far, false, false, FirstStep))
        {
            LogPrior = Priors.Default.Mu.LogDensity,
        };

    /// <summary>A parameter above 0. It starts at ½, and its prior is half-normal with scale 1, as τ's is.</summary>
    public static Parameter Positive(string name) =>
        new(name, 0, double.PositiveInfinity, new(0, Far, true, false, FirstStep, LogOffset: Margin))
        {
            Start = 0.5,
            LogPrior = Priors.Default.LogDensityOfTau,
        };

    /// <summary>A parameter between two values. It starts in the middle, and its prior is uniform.</summary>
    public static Parameter Between(string name, double min, double max)
    {
        var width = Require.Finite(max) - Require.Finite(min);
        Require.That(max, width > 0, "above min");
        var axis = new SearchAxis(min, max, true, true, FirstStep)
        {
            LogitRange = (min - (Margin * width), max + (Margin * width)),
        };
        var isResolved = double.IsFinite(axis.Position(min)) && double.IsFinite(axis.Position(max));
        Require.That(max, isResolved, "further from min; shift or rescale the parameter");
        return new(name, min, max, axis) { Start = min + (width / 2) };
    }

    /// <summary>The same parameter, with its searches starting around another value.</summary>
    public Parameter StartingAt(double start) =>
        this with { Start = Require.That(start, start > Min && start < Max, $"inside the range of {Name}") };

    /// <summary>The same parameter with another prior.</summary>
    /// <param name="logDensity">The log of the prior's density at a value, up to a constant.</param>
    public Parameter WithPrior(Func<double, double> logDensity)
    {
        Require.Given(logDensity);
        return this with { LogPrior = value => Guarded(logDensity, Inside(value)) };
    }

    /// <summary>The same parameter, with its functions asked nearer to the ends of its range, or less near.</summary>
    /// <param name="margin">
    /// The distance that stands for an end, as a share of the range where that is finite; 1e-8 by default. Lower it
    /// only for functions that keep their digits there.
    /// </param>
    public Parameter WithMargin(double margin) => this with { EndMargin = Require.Within(margin, 1e-15, 1e-3) };

    /// <summary>The name.</summary>
    public override string ToString() => Name;

    /// <summary>A value, or the one that stands for it where it is at an end of the range.</summary>
    internal double Inside(double value)
    {
        var margin = double.IsFinite(Max - Min) ? EndMargin * (Max - Min) : EndMargin;
        return Math.Clamp(value, Min + margin, Max - margin);
    }

    private double Guarded(Func<double, double> logDensity, double value)
    {
        var prior = new UserFunction("WithPrior", Name);
        double log;
        try
        {
            log = logDensity(value);
        }
        catch (Exception thrown) when (thrown is not OperationCanceledException)
        {
            throw prior.Threw(thrown, null, value);
        }

        return log < double.PositiveInfinity ? log : throw prior.Returned(log, "the log of a density", null, value);
    }
}
