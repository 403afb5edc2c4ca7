using System.Collections;

namespace XtRem.Tests.Properties;

/// <summary>What must hold of every result, whatever the studies and the settings.</summary>
public static class Soundness
{
    /// <summary>The faults found in any part of a result. It walks every public property, so that a new field is checked too.</summary>
    public static IEnumerable<string> Faults(object part, string path = "result") => part switch
    {
        null or Enum or int or long or bool => [],
        double number => double.IsFinite(number) ? [] : [$"{path} is {number}"],
        string text => text.Contains("NaN", StringComparison.Ordinal) || text.Contains("Infinity", StringComparison.Ordinal) || text.Contains('∞') ? [$"{path} says: {text}"] : [],
        GeneralizedPareto tail => Faults(new[] { tail.Shape, tail.Scale }, path),
        Parameters point => Faults(point.Definition.Parameters.Select(parameter => point.Find(parameter.Name)), path),
        IEnumerable items => items.Cast<object>().SelectMany((item, i) => Faults(item, $"{path}[{i}]")),
        _ => Own(part).Select(fault => $"{path}: {fault}").Concat(part.GetType().GetProperties().Where(property => !property.GetMethod.IsStatic)
            .SelectMany(property => Faults(property.GetValue(part), $"{path}.{property.Name}"))),
    };

    private static IEnumerable<string> Own(object part) => part switch
    {
        ProportionRange range when !(range.Lower >= 0 && range.Lower <= range.Upper && range.Upper <= 1) => [$"not a range of proportions: {range.Lower} to {range.Upper}"],
        ObservedStudy observed when observed.Study.Proportion < observed.Interval.Lower || observed.Study.Proportion > observed.Interval.Upper => [$"misses its own study: {observed}"],
        StudyFit study when study.Shrunken is < 0 or > 1 || study.TailProbability is < 0 or > 1 => [$"not a probability: {study}"],
        HeldOutStudy study when study.LogScore > 0 || study.Below < 0 || study.Below + Math.Exp(study.LogScore) > 1 + 1e-12 => [$"not a distribution: {study}"],
        ModelFit fit when fit.HasEstimates == fit.Diagnostics.Any(diagnostic => diagnostic.Severity == Severity.Error) => ["needs either estimates or an error"],
        Estimate estimate => estimate.Intervals.SelectMany(interval => Of(estimate, interval)
            .Select(fault => $"{fault}: {estimate.Target} = {estimate.Value}, {interval.Method} {interval.Lower.Value} ({interval.Lower.Status}) to {interval.Upper.Value} ({interval.Upper.Status})")),
        _ => [],
    };

    private static IEnumerable<string> Of(Estimate estimate, Interval interval)
    {
        if (interval.Lower.Status == LimitStatus.Failed || interval.Upper.Status == LimitStatus.Failed)
        {
            // Percentiles cannot be had where too few refits have a value, as when most find no tail. That alone may fail, and must be explained.
            var usable = interval.Replicates - (interval.Failed ?? 0) - (interval.WithoutEstimate ?? 0);
            var isExplained = interval.Method == MethodKind.Posterior ? interval.WithoutEstimate > 0 : interval.Diagnostics.Count > 0;
            if (!(interval.Method is MethodKind.Percentile or MethodKind.BayesianBootstrap or MethodKind.Posterior && (usable + 1) * (1 - interval.Level) < 2 && isExplained))
            {
                yield return "a failed limit";
            }

            yield break;
        }

        if (interval.Lower.Value > interval.Upper.Value)
        {
            yield return "inverted";
        }

        if (interval.Method is MethodKind.Profile or MethodKind.Bootstrap or MethodKind.Wald or MethodKind.HartungKnapp && estimate.Value is { } value && !interval.Contains(value))
        {
            yield return "misses its estimate";
        }

        var (least, most) = estimate.Target.Kind switch
        {
            TargetKind.Mu or TargetKind.Xi or TargetKind.Coefficient => (double.MinValue, double.MaxValue),
            TargetKind.Tau2 or TargetKind.Beta => (0, double.MaxValue),
            TargetKind.TailWeight => (0, 0.5),
            TargetKind.Proportion or TargetKind.TailQuantile or TargetKind.OverallQuantile => (0, 1),
            var other => throw new NotSupportedException($"This test has no case for {other}."),
        };
        if (new[] { estimate.Value, interval.Lower.Value, interval.Median, interval.Upper.Value }.Any(number => number < least || number > most))
        {
            yield return "out of range";
        }
    }
}
