using MathNet.Numerics.Statistics;
using XtRem.Core;

namespace XtRem.Inference;

/// <summary>What a posterior says in place of a maximum: medians, the studies, and the tails.</summary>
internal static class PosteriorSummary
{
    // A study stands apart above this probability. In tables with no tail, some study passes 0.5 about half the time.
    private const double StandsApart = 0.8;

    // A study's probability of being in a tail, averaged over so many draws, errs by under 0.01.
    private const int StudyDraws = 2000;

    // The draws are summed in this many blocks, whatever the threads, so that the sums have the same bits.
    private const int Blocks = 40;

    /// <summary>The typical rate, and how far rates go on each side.</summary>
    public static ValueList<Target> Landmarks { get; } =
        [.. new[] { 0.01, 0.1, 0.5, 0.9, 0.99 }.Select(Target.OverallQuantile)];

    /// <summary>Each parameter's median. Those of a tail that may not exist are given that it does.</summary>
    public static Parameters Medians(PosteriorSample sample)
    {
        var model = sample.Model;
        double Median(int index)
        {
            var isWeight = model.TailWeights.Any(tail => tail.Index == index);
            double[] values = [.. sample.Points.Select(point => point.Raw[index])
                .Where(value => isWeight ? value > 0 : !double.IsNaN(value))];
            return values.Length > 0 ? ArrayStatistics.MedianInplace(values) : sample.Points[0].Raw[index];
        }

        return new(model, [.. Enumerable.Range(0, model.Parameters.Count).Select(Median)]);
    }

    public static ValueList<TailSummary> Tails(PosteriorSample sample) =>
    [
        .. sample.Model.TailWeights.Select(tail => new TailSummary(
            tail.Side,
            sample.Points.Average(point => point.Raw[tail.Index] > 0 ? 1.0 : 0),
            sample.Model.Priors.FreeTail.Chance,
            sample.Points.Average(point => point.Raw[tail.Index]))),
    ];

    /// <summary>The posterior mean of what the model says of each study.</summary>
    public static ValueList<StudyFit> Studies(PointFit fit, PosteriorSample sample, Work work)
    {
        var points = sample.Thinned(StudyDraws);
        StudyView[] Block(int block) =>
            Sum(points.Where((_, i) => i % Blocks == block).Select(fit.Likelihood.Describe));

        StudyFit Mean(Study study, StudyView sum)
        {
            var inTail = sum.InTail is { } total ? Math.Min(total / points.Length, 1) : (double?)null;
            var likely = fit.Model.IsPosteriorOnly ? StandsApart : 0.5;
            var side = 2 * sum.InUpperTail >= sum.InTail ? TailSide.Upper : TailSide.Lower;
            return new(study.Label, inTail is null ? null : inTail > likely, inTail, sum.Shrunken / points.Length)
            {
                Side = sum.InUpperTail is null ? null : side,
            };
        }

        return [.. fit.Studies.Zip(Sum(work.Map(Math.Min(Blocks, points.Length), Block)), Mean)];
    }

    private static StudyView[] Sum(IEnumerable<IEnumerable<StudyView>> tables) =>
        tables.Select(table => table.ToArray()).Aggregate((sums, table) => [.. sums.Zip(table, Add)]);

    private static StudyView Add(StudyView one, StudyView other) =>
        new(one.InTail + other.InTail, one.Shrunken + other.Shrunken)
        {
            InUpperTail = one.InUpperTail + other.InUpperTail,
        };
}
