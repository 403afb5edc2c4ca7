namespace XtRem;

/// <summary>The tests of whether small studies report other proportions than large ones.</summary>
public enum SmallStudyTestKind
{
    /// <summary>Egger's regression of the logit on its standard error.</summary>
    Egger,

    /// <summary>Peters' regression of the logit on 1/n. Studies with no events or only events drop out.</summary>
    Peters,
}

/// <summary>A t test for asymmetry of the funnel plot.</summary>
/// <param name="Test">Which test.</param>
/// <param name="Statistic">t. It is positive where smaller studies report higher proportions.</param>
/// <param name="DegreesOfFreedom">The number of studies used, less 2.</param>
/// <param name="PValue">The two-sided p-value.</param>
public sealed record SmallStudyTest(SmallStudyTestKind Test, double Statistic, int DegreesOfFreedom, double PValue)
{
    /// <summary>What the tests cannot show, to be said with them.</summary>
    public static string Caution => "Asymmetry in proportions is not evidence of publication bias.";
}
