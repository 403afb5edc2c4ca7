using BenchmarkDotNet.Attributes;
using XtRem.Core;

namespace XtRem.Benchmarks;

/// <summary>The innermost work, each on the 30 studies of <see cref="Workload"/>.</summary>
[MemoryDiagnoser]
public class Kernels
{
    private readonly XtRemLikelihood normal = XtRemLikelihood.Of(Models.XtRem(Workload.Region), [.. Workload.Studies]);
    private readonly CountSample counts = CountSample.Of([.. Workload.Studies]);
    private readonly GeneralizedPareto tail = new(Scenario.S2.Xi, Scenario.S2.Beta);
    private readonly Func<Optimum> xtRem = Workload.Replicate(Model.XtRem);
    private readonly Func<Optimum> glmm = Workload.Replicate(Model.Glmm);
    private readonly Func<Optimum> xtGlmm = Workload.Replicate(Model.XtGlmm);

    [Benchmark]
    public double NormalSums() => normal.Bulk.Sample.Sums(0.16).Q;

    [Benchmark]
    public double BulkFit() => normal.Bulk.Maximise().LogLikelihood;

    [Benchmark]
    public double TailFit() => normal.Tail!.Maximise().LogLikelihood;

    [Benchmark]
    public double[] BulkIntegrals() => counts.BulkColumn(-3.3, 0.16);

    [Benchmark]
    public double[] TailIntegrals() => counts.TailColumn(Workload.Region, tail);

    [Benchmark]
    public double XtRemReplicate() => xtRem().LogLikelihood;

    [Benchmark]
    public double GlmmReplicate() => glmm().LogLikelihood;

    [Benchmark]
    public double XtGlmmReplicate() => xtGlmm().LogLikelihood;
}
