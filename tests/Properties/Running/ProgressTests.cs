namespace XtRem.Tests.Properties;

public class ProgressTests
{
    private static readonly ValueList<Study> Studies = (Scenario.S3 with { StudyCount = 6 }).Draw(1, 0);

    private static readonly Dictionary<string, Func<IProgress<WorkProgress>, int, CancellationToken, object>> Jobs = new()
    {
        ["bootstrap"] = Analyse(analysis => analysis.WithIntervals(Method.Bootstrap(199)).Run()),
        ["one interval"] = Analyse(analysis => analysis.Fit().Interval(Target.Mu, Method.Bootstrap(999))),
        ["draws"] = Analyse(analysis => analysis.Fit().Draws(Method.BayesianBootstrap(999)).Values),
        ["sampled posterior"] = Analyse(analysis => analysis.Fit(Model.XtGlmm).Draws(Method.Posterior(2400)).Values),
        ["integrated posterior"] = Analyse(analysis => analysis.Fit().Draws(Method.Posterior()).Values),
        ["tail test"] = Analyse(analysis => analysis.WithIntervals().WithTailTest().WithReplicates(39).Run()),
        ["refits"] = Analyse(analysis => analysis.WithLeaveOneOut().WithSweep().Run()),
        ["groups"] = (progress, threads, token) => MetaAnalysis.OfGroups([new StudyGroup("all", Studies), new("none", []), new("some", [.. Studies.Skip(2)])])
            .WithThreshold(0.09).WithProgress(progress).WithThreads(threads).WithCancellation(token).Run(),
        ["simulation"] = (progress, threads, token) => Simulation.Of(Scenario.Few, Scenario.S1).WithRuns(20).WithProgress(progress).WithThreads(threads).WithCancellation(token).Run(),
    };

    public static TheoryData<string> Names { get; } = [.. Jobs.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Progress_never_falls_and_ends_at_one(string job)
    {
        var fractions = new List<double>();
        Jobs[job](new Listener(fractions.Add), 5, default);
        Assert.Equal(fractions.Order(), fractions);
        Assert.All(fractions, fraction => Assert.InRange(fraction, 0, 1));
        Assert.Contains(fractions, fraction => fraction is > 0.1 and < 0.9);
        Assert.Equal(1, fractions[^1]);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Cancelling_stops_the_work_where_it_is(string job)
    {
        foreach (var threads in new[] { 1, 5 })
        {
            using var source = new CancellationTokenSource();
            var reportsSince = 0;
            var listener = new Listener(fraction =>
            {
                reportsSince += source.IsCancellationRequested ? 1 : 0;
                if (fraction > 0.1)
                {
                    source.Cancel();
                }
            });
            var thrown = Assert.ThrowsAny<OperationCanceledException>(() => Jobs[job](listener, threads, source.Token));
            Assert.Equal(source.Token, thrown.CancellationToken);

            // Each thread may report the piece that it had in hand.
            Assert.InRange(reportsSince, 0, threads);
            Assert.ThrowsAny<OperationCanceledException>(() => Jobs[job](new Listener(_ => Assert.Fail("Work began after it was cancelled.")), threads, source.Token));
        }
    }

    private static Func<IProgress<WorkProgress>, int, CancellationToken, object> Analyse(Func<MetaAnalysis, object> run) =>
        (progress, threads, token) => run(MetaAnalysis.Of(Studies).WithThreshold(0.09).WithProgress(progress).WithThreads(threads).WithCancellation(token));

    /// <summary>Hears each report at once, where <see cref="Progress{T}"/> would queue it.</summary>
    private sealed class Listener(Action<double> hear) : IProgress<WorkProgress>
    {
        public void Report(WorkProgress value) => hear(value.Fraction);
    }
}
