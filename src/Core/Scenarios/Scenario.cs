using XtRem.Core;

namespace XtRem;

/// <summary>What a simulation does with a tail draw that is no proportion.</summary>
public enum TailOverflow
{
    /// <summary>Cap it at 0.99 (0.01 for a lower tail), which reproduces the paper's tables.</summary>
    Cap,

    /// <summary>Draw again, which is what <see cref="Model.XtGlmm"/> assumes.</summary>
    Redraw,
}

/// <summary>
/// A process that makes tables of studies. Each study is extreme with probability π; its true proportion is then the threshold plus a
/// generalized Pareto excess, and otherwise logit-normal. Its events are binomial. Vary one with <c>with</c>; the defaults are those of <see cref="S2"/>.
/// </summary>
public sealed record Scenario
{
    /// <summary>The paper's first scenario: 5% of studies are extreme.</summary>
    public static Scenario S1 { get; } = new() { Name = "S1", TailWeight = 0.05, Overflow = TailOverflow.Cap };

    /// <summary>The paper's second scenario: 15% of studies are extreme.</summary>
    public static Scenario S2 { get; } = S1 with { Name = "S2", TailWeight = 0.15 };

    /// <summary>The paper's third scenario: 30% of studies are extreme.</summary>
    public static Scenario S3 { get; } = S1 with { Name = "S3", TailWeight = 0.3 };

    /// <summary>The paper's additional scenario, whose threshold lies inside the bulk.</summary>
    public static Scenario Sad { get; } = S1 with { Name = "Sad", Mu = -2.5, Tau = 0.6, TailWeight = 0.1, Xi = 0.15, Beta = 0.03 };

    /// <summary>The bulk of <see cref="Sad"/> with no extreme study.</summary>
    public static Scenario None { get; } = new() { Name = "none", Mu = -2.5, Tau = 0.6, TailWeight = 0 };

    /// <summary>Sixteen studies like those of the paper's real example.</summary>
    public static Scenario Small { get; } = new() { Name = "small", StudyCount = 16, Sizes = StudySizes.Uniform(58, 917), Mu = -3.42, Tau = 0.6, TailWeight = 0.125, Xi = -0.14, Beta = 0.0096 };

    /// <summary>Twenty small studies of a rare event.</summary>
    public static Scenario Rare { get; } = new() { Name = "rare", StudyCount = 20, Sizes = StudySizes.Uniform(30, 300), Mu = -4.6, Tau = 0.5, Xi = 0.2, Beta = 0.04, Region = new(0.05) };

    /// <summary>Only eight studies.</summary>
    public static Scenario Few { get; } = new() { Name = "few", StudyCount = 8, Sizes = StudySizes.Uniform(50, 500), Mu = -3.3, TailWeight = 0.2, Xi = 0.3 };

    /// <summary>The eight named scenarios, the paper's four first.</summary>
    public static ValueList<Scenario> Named { get; } = [S1, S2, S3, Sad, None, Small, Rare, Few];

    /// <summary>The name shown in results.</summary>
    public string Name { get; init => field = Require.Given(value, nameof(Name)); } = "custom";

    /// <summary>The number of studies, K, from 2 to 2 million.</summary>
    public int StudyCount { get; init => field = (int)Require.Within(value, 2, 2_000_000, nameof(StudyCount)); } = 30;

    /// <summary>The number of patients in each study.</summary>
    public StudySizes Sizes { get; init => field = Require.Given(value, nameof(Sizes)); } = StudySizes.Uniform(100, 1000);

    /// <summary>μ, the mean logit of the bulk.</summary>
    public double Mu { get; init => field = Require.Within(value, -50, 50, nameof(Mu)); } = Elementary.Logit(0.035);

    /// <summary>τ, the standard deviation of the bulk's logits.</summary>
    public double Tau { get; init => field = Require.Within(value, 0, 100, nameof(Tau)); } = 0.4;

    /// <summary>π, the chance that a study is extreme.</summary>
    public double TailWeight { get; init => field = Require.Probability(value, nameof(TailWeight)); } = 0.15;

    /// <summary>ξ, the tail's shape.</summary>
    public double Xi { get; init => field = Require.Within(value, -1, 10, nameof(Xi)); } = 0.6;

    /// <summary>β, the tail's scale.</summary>
    public double Beta { get; init => field = Require.Positive(value, nameof(Beta)); } = 0.05;

    /// <summary>The threshold and its side.</summary>
    public TailRegion Region { get; init => field = Require.Given(value, nameof(Region)); } = new(0.09);

    /// <summary>What happens to a tail draw past 1. The paper's four scenarios cap it; the default is to redraw.</summary>
    public TailOverflow Overflow { get; init => field = Require.Defined(value, nameof(Overflow)); } = TailOverflow.Redraw;

    /// <summary>The distribution of the true proportions.</summary>
    /// <exception cref="ArgumentException">The cap does not lie past the threshold.</exception>
    internal BulkAndTail Population => new(
        Parameters.Of(Models.XtGlmm(Region), Mu, Tau * Tau, TailWeight > 0 ? new(Xi, Beta) : null, TailWeight),
        Overflow == TailOverflow.Redraw,
        Overflow == TailOverflow.Redraw ? Region.Room
        : Region.Room > 0.01 + 1e-12 ? Region.Room - 0.01
        : throw new ArgumentException("The threshold leaves no room for a cap at 0.99 (0.01 for a lower tail). Redraw tail draws instead."));

    /// <summary>One table of studies. Each pair of seed and run has its own random stream.</summary>
    public ValueList<Study> Draw(long seed, long run)
    {
        var (random, population, studies) = (new RandomStream(seed, run), Population, new Study[StudyCount]);
        for (var i = 0; i < studies.Length; i++)
        {
            var total = Sizes.Totals is { } totals ? totals[i % totals.Count] : Sizes.Min + random.Below(Sizes.Max - Sizes.Min + 1);
            studies[i] = new(FormattableString.Invariant($"Study {i + 1}"), population.DrawEvents(total, ref random), total);
        }

        return [.. studies];
    }

    /// <summary>A target's value in the generating distribution; null for the tail's targets where no study is extreme.</summary>
    public double? Truth(Target target)
    {
        var population = Population;
        return Require.Given(target).Kind switch
        {
            TargetKind.TailQuantile => population.Point.Tail is { } tail ? Region.Proportion(population.TailExcess(tail, target.Probability!.Value)) : null,
            TargetKind.OverallQuantile => Elementary.Expit(population.QuantileLogit(target.Probability!.Value)),
            _ => population.Point.Value(target),
        };
    }
}
