using XtRem.Core;

namespace XtRem.Inference;

/// <summary>The test for a tail, and the test of differences between groups.</summary>
internal static class HypothesisTests
{
    public static (TailTest? Test, ValueList<Diagnostic> Diagnostics) ForTail(ValueList<Study> studies, AnalysisSettings settings, Work work) =>
        TailTesting.Run(studies, settings, work);

    /// <summary>Q-between on the groups' estimates of μ; null where fewer than two groups have one.</summary>
    public static GroupTest? BetweenGroups(ModelDefinition model, IReadOnlyList<(string Group, ModelFit Fit)> groups)
    {
        (double, double)[] estimates = [.. groups.Where(group => group.Fit.StandardError is not null)
            .Select(group => (group.Fit.Parameters!.Mu, Elementary.Square(group.Fit.StandardError!.Value)))];
        if (estimates.Length < 2)
        {
            return null;
        }

        var (q, freedom) = (NormalSample.Of(estimates).Sums(0).Q, estimates.Length - 1);
        return new(model.Kind, q, freedom, SamplingDistributions.ChiSquaredSurvival(q, freedom), [.. groups.Where(group => group.Fit.StandardError is null).Select(group => group.Group)]) { Name = model.Name };
    }
}
