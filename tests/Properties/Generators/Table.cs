using FsCheck;
using XtRem.Core;

namespace XtRem.Tests.Properties;

/// <summary>
/// Studies of which at least two in the bulk have both events and non-events, and at least one is in the tail.
/// The threshold is a whole percentage, so that a study can lie exactly on it, and so can its mirror image.
/// </summary>
public sealed record Table(Study[] Studies, int Percent, TailSide Side, ShapeBounds Bounds)
{
    public const int MostStudies = 18;

    public static Gen<Table> Any { get; } =
        from percent in Gen.Choose(2, 90).Or(5, 9, 50)
        from centre in Uniform(0.1, 0.8)
        from spread in Uniform(0, 2).Or(0)
        from mixed in BulkStudy(percent, centre, spread, 1).ArrayOf(2)
        from bulk in Gen.Frequency((6, BulkStudy(percent, centre, spread, 0)), (1, Total(1, 500).Select(total => new Study("no events", 0, total))), (1, Tie(percent))).Many(0, 10)
        from tail in TailStudy(percent).Many(1, 6)
        from studies in Gen.Shuffle<Study>([.. mixed, .. bulk, .. tail])
        from side in Edges.Side
        from bounds in Edges.Bounds
        let upper = new Table(studies, percent, TailSide.Upper, bounds)
        select side == TailSide.Upper ? upper : upper.Mirror();

    public TailRegion Region => new(Percent / 100.0, Side);

    public Study[] Bulk => [.. Studies.Where(study => !InTail(study))];

    public Study[] Tail => [.. Studies.Where(InTail)];

    public double[] Excesses => [.. Tail.Select(study => Math.Abs(study.Proportion - (Percent / 100.0)))];

    public MetaAnalysis Analysis => MetaAnalysis.Of(Studies).WithThreshold(Region.Threshold).WithTail(Side).WithShapeBounds(Bounds.Min, Bounds.Max).WithThreads(1);

    /// <summary>A table with a model that fits it. Only <c>xt-glmm</c> may not, where its tail takes every study with both events and non-events.</summary>
    public static Gen<(Table Table, Model Model)> FittedBy(Gen<Model> models) =>
        from model in models
        from table in Any.Where(table => model != Model.XtGlmm || table.LikelihoodOf(model).Fit() is not FitOutcome.NoEstimate { Problem: FitProblem.AllOrNothingInBulk })
        select (table, model);

    public static string Counts(IEnumerable<Study> studies) => string.Join(" ", studies.Select(study => $"{study.Events}/{study.Total}"));

    /// <summary>The same table with events and non-events swapped.</summary>
    public Table Mirror() => new(
        [.. Studies.Select(study => new Study(study.Label, study.Total - study.Events, study.Total))], 100 - Percent, Side == TailSide.Upper ? TailSide.Lower : TailSide.Upper, Bounds);

    public Likelihood LikelihoodOf(Model model) => model switch
    {
        Model.Rem => Likelihood.Rem(Studies, Side),
        Model.XtRem => Likelihood.XtRem(Studies, Region, Bounds),
        Model.Glmm => Likelihood.Glmm(Studies, Side),
        Model.XtGlmm => Likelihood.XtGlmm(Studies, Region, Bounds),
        Model.XtFree or Model.Own => throw new ArgumentOutOfRangeException(nameof(model)),
    };

    public override string ToString() => $"u={Percent}% {Side} xi=[{Bounds.Min}, {Bounds.Max}]: {Counts(Studies)}";

    private static Gen<Study> BulkStudy(int percent, double centre, double spread, long leastEvents) =>
        from total in Total(leastEvents == 0 ? 1 : 100, 5000)
        from deviation in Uniform(-spread, spread)
        select new Study("bulk", Math.Clamp((long)Math.Round(total * percent / 100.0 * centre * Math.Exp(deviation)), leastEvents, total * percent / 100), total);

    private static Gen<Study> Tie(int percent) => Gen.Choose(1, 9).Select(hundreds => new Study("on the threshold", hundreds * percent, hundreds * 100));

    private static Gen<Study> TailStudy(int percent) =>
        from total in Total(5, 5000)
        let least = (total * percent / 100) + 1
        from events in LogUniform(0.005, 0.6).Select(share => least + (long)(share * (total - least))).SelectMany(usual => Gen.Constant(usual).Or(usual, least, total))
        select new Study("tail", events, total);

    // Whole numbers decide, so that a tie does not rest on the rounding under test.
    private bool InTail(Study study) => Side == TailSide.Upper ? 100 * study.Events > Percent * study.Total : 100 * study.Events < Percent * study.Total;
}
