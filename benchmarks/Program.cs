using System.Diagnostics;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using XtRem.Benchmarks;
using XtRem.Evidence;

// Regenerates the tables in docs/performance.md. Name sections to run only those. The section on real tables is there
// only with --tables FOLDER, which comes first.
if (args is ["kernels"])
{
    var job = Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance);
    BenchmarkRunner.Run<Kernels>(DefaultConfig.Instance.AddJob(job));
    return 0;
}

var real = args is ["--tables", var path, ..] ? new RealTables(path) : null;
var chosen = real is null ? args : args[2..];
(string Name, Func<Workspace, Table> Measure)[] sections =
[
    ("peers", Peers.Measure),
    ("library", _ => Analyses.InLibrary()),
    ("command", Analyses.ByCommand),
    ("threads", _ => Scaling.Threads()),
    ("scaling", _ => Scaling.Sizes()),
];
sections = real is null ? sections : [.. sections, ("real", real.Measure)];

if (chosen.Except(sections.Select(section => section.Name)).Any() || !Directory.Exists("benchmarks/peers"))
{
    const string Command = "dotnet run -c Release --project benchmarks --";
    var names = string.Join(" ", sections.Select(section => section.Name));
    Console.Error.WriteLine($"From the repository's root: {Command} [--tables FOLDER] [{names}]");
    Console.Error.WriteLine($"Or, for the innermost functions: {Command} kernels");
    return 2;
}

if (real?.Missing is { } missing)
{
    Console.Error.WriteLine($"There is no {missing}. docs/performance.md says which tables the folder must hold.");
    return 2;
}

using var workspace = new Workspace();
try
{
    foreach (var (name, measure) in sections.Where(section => chosen.Length == 0 || chosen.Contains(section.Name)))
    {
        var clock = Stopwatch.StartNew();
        var table = measure(workspace);
        Console.WriteLine(table.Markdown);
        table.WriteInto("docs");
        Console.Error.WriteLine($"{name}: {clock.Elapsed.TotalSeconds:F0} s");
    }

    return 0;
}
catch (InvalidOperationException problem)
{
    Console.Error.WriteLine(problem.Message);
    return 1;
}
