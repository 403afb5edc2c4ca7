using XtRem.Core;

namespace XtRem.Inference;

/// <summary>The posterior of the difference between each two groups' typical rates.</summary>
internal static class GroupDifferences
{
    private static readonly Target Typical = Target.OverallQuantile(0.5);

    /// <summary>Each later group against each earlier one, where both have a posterior.</summary>
    /// <param name="grouping">The groups.</param>
    /// <param name="fits">Each group's fit.</param>
    /// <param name="isJoint">Whether the groups' draws are those of one posterior, and so belong together.</param>
    /// <param name="work">The work.</param>
    public static ValueList<GroupDifference> Of(
        Grouping grouping, IReadOnlyList<PointFit?> fits, bool isJoint, Work work)
    {
        int[] drawn = [.. Enumerable.Range(0, fits.Count).Where(i => fits[i]?.Posterior is not null)];
        var logits = work.Quiet.Map(drawn.Length, i =>
        {
            var fit = fits[drawn[i]]!;
            var own = fit.Posterior!.Logits(Typical);
            var seed = Posteriors.Seed(fit, MethodRules.Posterior(fit.Model, fit.Settings));
            return isJoint ? own : Shuffled(own, new(~seed, drawn[i]));
        });
        (int Later, int Earlier)[] pairs =
        [
            .. from earlier in Enumerable.Range(0, drawn.Length)
               from later in Enumerable.Range(earlier + 1, drawn.Length - earlier - 1)
               select (later, earlier),
        ];
        return [.. work.Map(pairs.Length, i =>
        {
            var (later, earlier) = pairs[i];
            var names = (grouping.Name(drawn[later]), grouping.Name(drawn[earlier]));
            return Between(fits[drawn[later]]!, names, logits[later], logits[earlier]);
        })];
    }

    private static GroupDifference Between(
        PointFit fit, (string Group, string Reference) names, double[] own, double[] other)
    {
        // Chains run until they have mixed, so one group can have more draws. Shuffled, any of them are a fair sample.
        (double Own, double Other)[] paired = [.. own.Zip(other)];
        Interval Summary(Func<double, double, double> contrast)
        {
            var level = fit.Settings.Level;
            var values = new DrawnValues(Array.ConvertAll(paired, pair => contrast(pair.Own, pair.Other)), chains: 0);
            var quantiles = values.Quantiles((1 - level) / 2, (1 + level) / 2, 0.5);
            return new(MethodKind.Posterior, level, AsLimit(quantiles[0]), AsLimit(quantiles[1]))
            {
                Median = AsLimit(quantiles[2]).Value,
                Replicates = paired.Length,
            };
        }

        return new(
            fit.Model.Name,
            names.Group,
            names.Reference,
            Difference: Summary((a, b) => Elementary.Expit(a) - Elementary.Expit(b)),
            OddsRatio: Summary((a, b) => Math.Exp(a - b)),
            ChanceHigher: paired.Average(pair => pair.Own > pair.Other ? 1.0 : 0));
    }

    private static Limit AsLimit(double? value) => value switch
    {
        null => Limit.Failed,
        { } number => double.IsFinite(number) ? Limit.Found(number) : Limit.Unbounded,
    };

    /// <summary>
    /// All groups' chains run on one seed, so draws at one index move together. In an order of its own, each group's
    /// are independent of the others'. This is Fisher and Yates's shuffle.
    /// </summary>
    private static double[] Shuffled(double[] values, RandomStream random)
    {
        double[] shuffled = [.. values];
        for (var i = shuffled.Length - 1; i > 0; i--)
        {
            var j = random.Below(i + 1);
            (shuffled[i], shuffled[j]) = (shuffled[j], shuffled[i]);
        }

        return shuffled;
    }
}
