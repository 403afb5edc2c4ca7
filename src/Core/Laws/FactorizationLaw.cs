using static System.FormattableString;

namespace XtRem.Core;

/// <summary>The log-likelihood is a sum over studies in any order, and splits into the declared blocks.</summary>
internal static class FactorizationLaw
{
    private const LawKind Law = LawKind.Factorization;

    // Each study's term may differ by the error of a quadrature, and a large one by its rounding.
    private const double PerStudy = 1e-6, Rounding = 1e-10;

    // The blocks are crossed with this many other points, each about half a unit away in every coordinate.
    private const int Others = 4;
    private const double Spread = 0.5;

    public static LawResult Check(LawCase given)
    {
        var blocks = given.Model.Blocks.Select(block => $"({string.Join(", ", block)})").ToList();
        var held = "The log-likelihood is the sum of the studies' own, in any order"
            + (blocks.Count > 1 ? $", and splits into {string.Join(" and ", blocks)}." : ".");
        return SumFault(given) ?? BlockFault(given) ?? LawResult.Held(Law, held);
    }

    private static bool Agree(double one, double other, int terms) =>
        one == other || (double.IsFinite(one - other) && Math.Abs(one - other) <= Tolerance(one, terms));

    private static double Tolerance(double size, int terms) => (PerStudy * terms) + (Rounding * Math.Abs(size));

    private static LawResult? SumFault(LawCase given)
    {
        double Of(IEnumerable<Study> studies) => given.Model.Likelihood(studies).Evaluate(given.Point);
        string? Fault(Study[] studies)
        {
            var (whole, count) = (Of(studies), studies.Length);
            (string How, double Value)[] others =
            [
                ("in the reverse order", Of(Enumerable.Reverse(studies))),
                ("when each is taken alone", studies.Sum(study => Of([study]))),
                ("as the sum of its terms", given.Model.Likelihood(studies).Functions.Terms(given.Point).Sum()),
            ];
            var (how, value) = Array.Find(others, other => !Agree(whole, other.Value, count));
            return how is null ? null : Invariant($"The studies' log-likelihood is {whole:G8}, but {value:G8} {how}.");
        }

        Study[] kept = [.. given.Studies];
        if (Fault(kept) is not { } fault)
        {
            return null;
        }

        // Ever shorter runs of studies are left out, wherever the fault stays without them.
        for (var length = kept.Length / 2; length > 0; length /= 2)
        {
            for (var start = 0; start + length <= kept.Length && length < kept.Length;)
            {
                Study[] fewer = [.. kept[..start], .. kept[(start + length)..]];
                var found = Fault(fewer);
                (kept, fault, start) = found is null ? (kept, fault, start + length) : (fewer, found, start);
            }
        }

        return LawResult.Broken(Law, fault, new(given.Point, [.. kept]));
    }

    private static LawResult? BlockFault(LawCase given)
    {
        int[][] blocks = [.. given.Model.Blocks.Select(block => block.Select(given.Model.IndexOf).ToArray())];
        var likelihood = given.Model.Likelihood(given.Studies);
        var faults =
            from first in blocks.Index()
            from second in blocks.Skip(first.Index + 1)
            from other in Enumerable.Range(0, Others).Select(index => Nearby(given, likelihood, index))
            let ofBlocks = Interaction(given, likelihood, other, first.Item, second)
            where ofBlocks is not null
            let pairs = first.Item.SelectMany(i => second.Select(j => Interaction(given, likelihood, other, [i], [j])))
            select pairs.OfType<LawResult>().FirstOrDefault() ?? ofBlocks;
        return faults.FirstOrDefault();
    }

    private static Parameters Nearby(LawCase given, Likelihood likelihood, int index)
    {
        var (whole, random) = (new Coordinates(likelihood), given.Random(Law, index));
        return whole.Point([.. whole.Position(given.Point).Select(place => place + (Spread * random.Normal()))]);
    }

    /// <summary>
    /// Where two blocks share no term, a change in one has the same effect at any value of the other.
    /// </summary>
    private static LawResult? Interaction(LawCase given, Likelihood likelihood, Parameters other, int[] one, int[] two)
    {
        Parameters Moved(int[] indices) => indices.Aggregate(given.Point, (point, i) => point.With(i, other.Raw[i]));
        var terms = likelihood.Functions.Terms;
        var (neither, first, second, both) =
            (terms(given.Point), terms(Moved(one)), terms(Moved(two)), terms(Moved([.. one, .. two])));
        var faults =
            from i in Enumerable.Range(0, given.Studies.Count)
            where !Agree(neither[i] + both[i], first[i] + second[i], terms: 4)
            orderby given.Studies[i].Total
            select LawResult.Broken(
                Law,
                $"{string.Join(", ", given.Names(one))} and {string.Join(", ", given.Names(two))} are in separate "
                    + $"blocks, but the log-likelihood of '{given.Studies[i]}' does not split between them.",
                new(given.Point, [given.Studies[i]])
                {
                    Other = Moved([.. one, .. two]),
                    Names = given.Names([.. one, .. two]),
                });
        return faults.FirstOrDefault();
    }
}
