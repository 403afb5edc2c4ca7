namespace XtRem;

/// <summary>
/// The bootstrap likelihood-ratio test of <c>xt-glmm</c> against <c>glmm</c>: is there a tail at all?
/// </summary>
/// <param name="Threshold">The threshold of the tail that was tested.</param>
/// <param name="Statistic">Twice the gain in log-likelihood.</param>
/// <param name="PValue">(1 + the replicates with a statistic at least as large)/(1 + the replicates).</param>
/// <param name="Replicates">
/// The number of data sets simulated from the fitted <c>glmm</c>: none where the statistic is 0.
/// </param>
/// <param name="Failed">How many of them could not be fitted. They count as at least as large.</param>
/// <param name="GlmmAic">The AIC of <c>glmm</c>.</param>
/// <param name="XtGlmmAic">The AIC of <c>xt-glmm</c>. The lower of the two is preferred.</param>
public sealed record TailTest(
    double Threshold, double Statistic, double PValue, int Replicates, int Failed, double GlmmAic, double XtGlmmAic);

/// <summary>The test that groups of studies share one μ, under one model.</summary>
/// <param name="Model">The model.</param>
/// <param name="Q">Q-between, among the groups that have a standard error of μ̂; 0 where fewer than two have.</param>
/// <param name="DegreesOfFreedom">One less than the number of groups compared.</param>
/// <param name="PValue">The χ² p-value of <see cref="Statistic"/>. It is too small with few studies.</param>
/// <param name="LeftOut">The groups that are not compared, because the statistic cannot use them.</param>
public sealed record GroupTest(Model Model, double Q, int DegreesOfFreedom, double PValue, ValueList<string> LeftOut)
{
    /// <summary>What the test takes for granted, to be shown with it.</summary>
    public static string Assumption => "The test assumes that the groups share no patients.";

    /// <summary>The model's name, such as <c>xt-rem</c>, or the name of a user's own.</summary>
    public string Name { get; init; } = Model.Name();

    /// <summary>The outcome, where there are several.</summary>
    public string? Outcome { get; init; }

    /// <summary>Which statistic the p-values rest on.</summary>
    public TestKind Test { get; init; }

    /// <summary>That statistic: <see cref="Q"/>, or the likelihood ratio.</summary>
    public double Statistic { get; init; } = Q;

    /// <summary>
    /// The p-value from tables simulated with no difference between groups; null where it was not computed.
    /// </summary>
    public double? BootstrapPValue { get; init; }

    /// <summary>The number of those tables.</summary>
    public int? Replicates { get; init; }
}

/// <summary>The statistics of a test between groups.</summary>
public enum TestKind
{
    /// <summary>Q-between, on the groups' estimates and standard errors: <c>wald</c>.</summary>
    Wald,

    /// <summary>Twice the log-likelihood lost with one μ for all groups: <c>likelihood-ratio</c>.</summary>
    LikelihoodRatio,
}

/// <summary>The posterior of the difference between two groups' typical rates.</summary>
/// <param name="Model">The model's name.</param>
/// <param name="Group">One group.</param>
/// <param name="Reference">The group that it is compared with.</param>
/// <param name="Difference">The group's typical rate less the reference's, with its median.</param>
/// <param name="OddsRatio">The odds ratio of those rates, with its median.</param>
/// <param name="ChanceHigher">The posterior chance that the group's typical rate is the higher.</param>
public sealed record GroupDifference(
    string Model, string Group, string Reference, Interval Difference, Interval OddsRatio, double ChanceHigher);

/// <summary>The models with a tail, refitted at one threshold.</summary>
/// <param name="Threshold">The threshold.</param>
/// <param name="Fits">One fit for each chosen model that has a tail.</param>
public sealed record SweepPoint(double Threshold, ValueList<ModelFit> Fits);

/// <summary>The models refitted without one study. An automatic threshold stays where all the studies put it.</summary>
/// <param name="Index">The study's position, from 0.</param>
/// <param name="Label">The study's label.</param>
/// <param name="Fits">One fit for each chosen model.</param>
public sealed record OmittedStudy(int Index, string Label, ValueList<ModelFit> Fits);
