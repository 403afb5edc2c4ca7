using System.Text.Json.Serialization;
using XtRem.Core;
using static System.FormattableString;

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
/// A process that makes tables of studies. Each study is extreme with probability π; its true proportion is then the
/// threshold plus a generalized Pareto excess, and otherwise logit-normal. Its events are binomial. Vary one with
/// <c>with</c>. The defaults are those of <see cref="S2"/>, but for the name and for redrawing where that caps.
/// <see cref="Of(Parameters)"/> and its overloads make scenarios of other kinds.
/// </summary>
[JsonConverter(typeof(ScenarioJson))]
public sealed partial record Scenario
{
    // The paper caps a proportion this far from the end. The margin keeps rounding from deciding a tie with it.
    private const double CapDistance = 0.01, Rounding = 1e-12;

    private const int MostStudies = 2_000_000;

    /// <summary>The paper's first scenario: 5% of studies are extreme.</summary>
    public static Scenario S1 { get; } = new() { Name = "S1", TailWeight = 0.05, Overflow = TailOverflow.Cap };

    /// <summary>The paper's second scenario: 15% of studies are extreme.</summary>
    public static Scenario S2 { get; } = S1 with { Name = "S2", TailWeight = 0.15 };

    /// <summary>The paper's third scenario: 30% of studies are extreme.</summary>
    public static Scenario S3 { get; } = S1 with { Name = "S3", TailWeight = 0.3 };

    /// <summary>The paper's additional scenario, whose threshold lies inside the bulk.</summary>
    public static Scenario Sad { get; } =
        S1 with { Name = "Sad", Mu = -2.5, Tau = 0.6, TailWeight = 0.1, Xi = 0.15, Beta = 0.03 };

    /// <summary>The bulk of <see cref="Sad"/> with no extreme study.</summary>
    public static Scenario None { get; } = new() { Name = "none", Mu = -2.5, Tau = 0.6, TailWeight = 0 };

    /// <summary>Sixteen studies like those of the paper's real example.</summary>
    public static Scenario Small { get; } = new()
    {
        Name = "small",
        StudyCount = 16,
        Sizes = StudySizes.Uniform(58, 917),
        Mu = -3.42,
        Tau = 0.6,
        TailWeight = 0.125,
        Xi = -0.14,
        Beta = 0.0096,
    };

    /// <summary>Twenty small studies of a rare event.</summary>
    public static Scenario Rare { get; } = new()
    {
        Name = "rare",
        StudyCount = 20,
        Sizes = StudySizes.Uniform(30, 300),
        Mu = -4.6,
        Tau = 0.5,
        Xi = 0.2,
        Beta = 0.04,
        Region = new(0.05),
    };

    /// <summary>Only eight studies.</summary>
    public static Scenario Few { get; } = new()
    {
        Name = "few",
        StudyCount = 8,
        Sizes = StudySizes.Uniform(50, 500),
        Mu = -3.3,
        TailWeight = 0.2,
        Xi = 0.3,
    };

    /// <summary>The eight named scenarios, the paper's four first.</summary>
    public static ValueList<Scenario> Named { get; } = [S1, S2, S3, Sad, None, Small, Rare, Few];

    /// <summary>The name shown in results; <c>custom</c> by default.</summary>
    public string Name { get; init => field = Require.Given(value, nameof(Name)); } = "custom";

    /// <summary>The number of studies, K, from 2 to 2 million; 30 by default.</summary>
    public int StudyCount
    {
        get => OfDesign(field);
        init => field = OfDesign((int)Require.Within(value, 2, MostStudies, nameof(StudyCount)));
    } = 30;

    /// <summary>The number of patients in each study; uniform from 100 to 1,000 by default.</summary>
    public StudySizes Sizes
    {
        get => OfDesign(field);
        init => field = OfDesign(Require.Given(value, nameof(Sizes)));
    } = StudySizes.Uniform(100, 1000);

    /// <summary>μ, the mean logit of the bulk, within ±500 as a fit's is; that of 3.5% by default.</summary>
    public double Mu
    {
        get => OfMixture(field);
        init => field = OfMixture(Require.Within(value, -CountSample.MaxMu, CountSample.MaxMu, nameof(Mu)));
    } = Elementary.Logit(0.035);

    /// <summary>τ, the standard deviation of the bulk's logits, up to 100 as a fit's is; 0.4 by default.</summary>
    public double Tau
    {
        get => OfMixture(field);
        init => field = OfMixture(Require.Within(value, 0, Math.Sqrt(CountSample.MaxTau2), nameof(Tau)));
    } = 0.4;

    /// <summary>π, the chance that a study is extreme; 0.15 by default.</summary>
    public double TailWeight
    {
        get => OfMixture(field);
        init => field = OfMixture(Require.Probability(value, nameof(TailWeight)));
    } = 0.15;

    /// <summary>ξ, the tail's shape, from −1 to 10; 0.6 by default.</summary>
    public double Xi
    {
        get => OfMixture(field);
        init => field = OfMixture(Require.Within(value, -1, 10, nameof(Xi)));
    } = 0.6;

    /// <summary>β, the tail's scale; 0.05 by default.</summary>
    public double Beta
    {
        get => OfMixture(field);
        init => field = OfMixture(Require.Positive(value, nameof(Beta)));
    } = 0.05;

    /// <summary>The threshold and its side; above 0.09 by default.</summary>
    public TailRegion Region
    {
        get => OfMixture(field);
        init => field = OfMixture(Require.Given(value, nameof(Region)));
    } = new(0.09);

    /// <summary>
    /// What happens to a tail draw past 1. The paper's four scenarios cap it; the default is to redraw.
    /// </summary>
    public TailOverflow Overflow
    {
        get => OfMixture(field);
        init => field = OfMixture(Require.Defined(value, nameof(Overflow)));
    } = TailOverflow.Redraw;

    /// <summary>The distribution of the true proportions.</summary>
    /// <exception cref="ArgumentException">The cap does not lie past the threshold.</exception>
    internal BulkAndTail Population
    {
        get
        {
            var tail = TailWeight > 0 ? new GeneralizedPareto(Xi, Beta) : null;
            var point = Parameters.Of(Models.XtGlmm(Region), Mu, Tau * Tau, tail, TailWeight);
            if (Overflow == TailOverflow.Redraw)
            {
                return new(point, Truncated: true, Region.Room);
            }

            return Region.Room > CapDistance + Rounding
                ? new(point, Truncated: false, Region.Room - CapDistance)
                : throw new ArgumentException(
                    "The threshold leaves no room for a cap at 0.99 (0.01 for a lower tail). "
                    + "Redraw tail draws instead.");
        }
    }

    /// <summary>One table of studies. Each pair of seed and run has its own random stream.</summary>
    /// <exception cref="ModelException">A user's function threw, or returned what it must not.</exception>
    public ValueList<Study> Draw(long seed, long run)
    {
        var random = new RandomStream(seed, run);
        if (Generator is not null)
        {
            return Generate(new(random));
        }

        var (mixture, studies) = (IsOwn ? default : Population, new Study[StudyCount]);
        for (var i = 0; i < studies.Length; i++)
        {
            var total = Sizes.Totals?[i % Sizes.Totals.Count] ?? Sizes.Min + random.Below(Sizes.Max - Sizes.Min + 1);
            var events = IsOwn ? 0 : mixture.DrawEvents(total, ref random);
            var values = Like?[i % Like.Count].Values ?? [];
            studies[i] = new(Invariant($"Study {i + 1}"), events, total) { Values = values };
        }

        return Point is null ? [.. studies] : Point.Definition.Draw(Point, [.. studies], ref random);
    }

    /// <summary>A target's value in the generating distribution; null where it has none, as ξ with no tail.</summary>
    public double? Truth(Target target)
    {
        if (Stated(Require.Given(target)) is { } stated)
        {
            return stated;
        }

        if (IsOwn)
        {
            return Point?.Value(target);
        }

        var population = Population;
        return target switch
        {
            { Kind: TargetKind.TailQuantile, Probability: { } probability } => population.Point.Tail is { } tail
                ? Region.Proportion(population.TailExcess(tail, probability))
                : null,
            { Kind: TargetKind.OverallQuantile, Probability: { } probability } =>
                Elementary.Expit(population.QuantileLogit(probability)),
            _ => population.Point.Value(target),
        };
    }
}
