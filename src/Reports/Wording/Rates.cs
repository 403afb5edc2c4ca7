namespace XtRem.Reports;

/// <summary>Rates of the event as a reader sees them: percentages, or events per so many patients.</summary>
/// <param name="Per">The number of patients; null for percentages.</param>
internal sealed record Rates(long? Per)
{
    public static Rates Percentages { get; } = new(Per: null);

    /// <summary>What follows a number: " per 1,000", or nothing for a percentage, which carries its own sign.</summary>
    public string Unit => Per is { } per ? $" per {Numbers.Count(per)}" : "";

    /// <summary>A rate without <see cref="Unit"/>: 1.23% or 12.3.</summary>
    public string Of(double proportion) =>
        Per is { } per ? Numbers.Scaled(proportion, per) : Numbers.Percent(proportion);

    /// <summary>A target's value: a rate as <see cref="Of(double)"/>, and anything else in its own way.</summary>
    public string Of(Target target, double value) => IsRate(target) ? Of(value) : Numbers.Of(target, value);

    /// <summary>A rate in a sentence: 1.23% or 12.3 per 1,000.</summary>
    public string InWords(double proportion) => Of(proportion) + Unit;

    /// <summary>Two rates without <see cref="Unit"/>: 1.20% to 9.31%.</summary>
    public string Range(double lower, double upper) => $"{Of(lower)} to {Of(upper)}";

    /// <inheritdoc cref="Range(double, double)"/>
    public string Range(ProportionRange range) => Range(range.Lower, range.Upper);

    /// <summary>A threshold in a sentence, with the digits that were typed: 9% or 90 per 1,000.</summary>
    public string Threshold(double threshold) =>
        Per is { } per ? Numbers.Typed(threshold, per) + Unit : Numbers.Threshold(threshold);

    /// <summary>
    /// Whether a target is a rate of the event. The share of extreme studies is a proportion, but no rate.
    /// </summary>
    public static bool IsRate(Target target) =>
        target.Kind is TargetKind.Proportion or TargetKind.TailQuantile or TargetKind.OverallQuantile;

    /// <summary>A number of patients that a user chose as the unit.</summary>
    public static long? Checked(long? per, string name) => per is null or >= 1
        ? per
        : throw new ArgumentOutOfRangeException(name, per, "Give a number of patients, such as 1000.");
}
