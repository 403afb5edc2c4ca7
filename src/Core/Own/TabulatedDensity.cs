namespace XtRem.Core;

/// <summary>
/// A user's distribution of logits at one point, in panels that resolve it. No rule can find a narrow density from its
/// values alone, so draws from the user's simulator, with a fixed seed, say where its mass lies.
/// </summary>
internal sealed class TabulatedDensity
{
    // A mass this near 1 differs from it by rounding in the user's constant, or by a part too rare to be drawn.
    private const double NearOne = 1e-4;

    // Enough draws for a rough centre and width. More are taken only where mass is missing: so many that ten are
    // expected in the missing part, up to a limit.
    private const int FirstDraws = 9, ExpectedFinds = 10, MostDraws = 4096;

    // Each round can uncover one more part within each panel.
    private const int MostRounds = 4;

    // The panels reach at least this logit, past which even the likelihood of 1 event among 10¹² has vanished.
    private const double Reach = 60;

    // Beyond that they go on until the density is under e⁻⁶⁰, or the logit is some 10¹¹⁰ widths out.
    private const double LogNothing = -60, FarthestPlace = 256;

    // A study with no events gathers all the mass below a logit of −30, however little. So the density must also have
    // fallen by e⁻²⁰ from there.
    private const double Saturated = 30, LogFallen = -20;

    // A draw past this logit is a proportion of 0 or 1 to rounding, and only says which side the mass is on.
    private const double FarthestDraw = 1e15;

    // A body narrower than this share of its centre is a few roundings wide.
    private const double Narrowest = 1e-14;

    private readonly double logMass;

    private TabulatedDensity(LogitDensity density, IEnumerable<double> cuts)
    {
        Density = density;
        double[] places = [.. cuts.Select(density.Place)];
        DensityPanel[] first = [.. Outward(-1, places), .. Outward(1, places)];
        Panels = new PanelIntegral(0, 0).Refine(first, PanelIntegral.Tolerance);
        Mass = Panels.Sum(panel => Math.Exp(panel.LogMass));
        logMass = Math.Abs(Mass - 1) < NearOne ? Math.Log(Mass) : 0;
    }

    public LogitDensity Density { get; }

    /// <summary>The panels, in order.</summary>
    public IReadOnlyList<DensityPanel> Panels { get; }

    /// <summary>The density's integral, which is 1 in a sound model.</summary>
    public double Mass { get; }

    /// <summary>Tabulates a density.</summary>
    /// <param name="logDensity">The log of the density at a logit.</param>
    /// <param name="draw">Draws a logit from it.</param>
    public static TabulatedDensity Of(Func<double, double> logDensity, Func<RandomSource, double> draw)
    {
        var random = new RandomSource(0, 0);
        double[] Draws(int count) => [.. Enumerable.Range(0, count).Select(_ => draw(random)).Where(IsTelling)];

        var density = Located(logDensity, Draws(FirstDraws));
        var table = new TabulatedDensity(density, []);
        var cuts = new List<double>();
        for (var round = 0; round < MostRounds && table.Mass < 1 - NearOne; round++)
        {
            var unseen = table.Unseen(Draws((int)Math.Min(ExpectedFinds / (1 - table.Mass), MostDraws)));
            if (unseen.Length == 0)
            {
                break;
            }

            cuts.AddRange(unseen);
            table = new(density, cuts);
        }

        return table;
    }

    /// <summary>ln P(R = r), with the binomial coefficient.</summary>
    public double LogProbability(double events, double total) =>
        new PanelIntegral(events, total).LogValue(Panels) - logMass;

    private static bool IsTelling(double logit) => Math.Abs(logit) < FarthestDraw;

    /// <summary>Centres the coordinate on the median draw, with a scale of about two standard deviations.</summary>
    private static LogitDensity Located(Func<double, double> logDensity, double[] draws)
    {
        const double ScalePerQuartileRange = 1.5;
        if (draws.Length == 0)
        {
            return new(logDensity, 0, 1);
        }

        Array.Sort(draws);
        var centre = draws[draws.Length / 2];
        var scale = ScalePerQuartileRange * (draws[3 * draws.Length / 4] - draws[draws.Length / 4]);
        return new(logDensity, centre, scale > Narrowest * Math.Abs(centre) ? scale : 1);
    }

    /// <summary>
    /// Panels that double in width from the centre toward one side, and also end at any given places.
    /// </summary>
    private IEnumerable<DensityPanel> Outward(int side, double[] cuts)
    {
        double[] stops = [.. cuts.Append(Density.Place(side * Reach)).Select(place => side * place).Order()];
        var least = Math.Min(LogNothing, Density.At(Density.Place(side * Saturated)).LogDensity + LogFallen);
        for (double inner = 0; inner < FarthestPlace;)
        {
            var nextStop = stops.FirstOrDefault(stop => stop > inner, FarthestPlace);
            var outer = Math.Min(Math.Max(2 * inner, 1), nextStop);
            var panel = side > 0 ? new DensityPanel(Density, inner, outer) : new(Density, -outer, -inner);
            yield return panel;
            if (outer >= stops[^1] && panel.LogDensities[side > 0 ? ^1 : 0] <= least)
            {
                break;
            }

            inner = outer;
        }
    }

    /// <summary>Draws at which the density is well above what the nodes around them show: one for each panel.</summary>
    private double[] Unseen(double[] draws)
    {
        var unseen =
            from logit in draws
            let place = Density.Place(logit)
            let panel = Panels.FirstOrDefault(panel => panel.Low <= place && place <= panel.High)
            where Density.At(place).LogDensity > (panel?.LogAround(logit) ?? double.NegativeInfinity) + 1
            group logit by panel into inPanel
            select inPanel.First();
        return [.. unseen];
    }
}
