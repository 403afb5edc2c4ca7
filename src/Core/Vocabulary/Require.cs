using System.Runtime.CompilerServices;
using static System.FormattableString;

namespace XtRem;

/// <summary>Checks on arguments. Each returns its value, or throws with the name, the value and the rule.</summary>
internal static class Require
{
    public static T That<T>(
        T value, bool holds, string rule, [CallerArgumentExpression(nameof(value))] string name = "") => holds
        ? value
        : throw new ArgumentOutOfRangeException(name, Invariant($"{name} is {value}; it must be {rule}."));

    public static double Fraction(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        That(value, value is > 0 and < 1, "above 0 and below 1 (9% is 0.09)", name);

    /// <summary>
    /// A threshold finer than one patient in the largest study has no meaning, and leaves the tail no digits.
    /// </summary>
    public static bool IsThreshold(double value) => value is >= 1e-12 and <= 1 - 1e-12;

    public static double Threshold(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        That(Fraction(value, name), IsThreshold(value), "at least 1e-12 away from 0 and from 1", name);

    public static double Quantile(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        That(value, value is >= 1e-6 and <= 0.999999, "from 0.000001 to 0.999999 (the 99th percentile is 0.99)", name);

    public static double Probability(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        That(value, value is >= 0 and <= 1, "from 0 to 1", name);

    public static double Finite(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        That(value, double.IsFinite(value), "a finite number", name);

    public static double Positive(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        That(value, value is > 0 and < double.PositiveInfinity, "a finite number above 0", name);

    public static double NonNegative(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        That(value, value is >= 0 and < double.PositiveInfinity, "a finite number, 0 or more", name);

    public static double Within(
        double value, double min, double max, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value >= min && value <= max ? value : That(value, false, Invariant($"from {min} to {max}"), name);

    public static string Name(string? value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        That(Given(value, name), !string.IsNullOrWhiteSpace(value), "a name that is not blank", name);

    public static T Defined<T>(T value, [CallerArgumentExpression(nameof(value))] string name = "")
        where T : struct, Enum => That(value, Enum.IsDefined(value), "one of the named values", name);

    public static T Given<T>(T? value, [CallerArgumentExpression(nameof(value))] string name = "")
        where T : class => value ?? throw new ArgumentNullException(name);
}
