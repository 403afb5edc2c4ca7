using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using XtRem.Benchmarks;

if (args is ["kernels"])
{
    BenchmarkRunner.Run<Kernels>(DefaultConfig.Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance)));
    return 0;
}

if (args.Length > 0 || !Directory.Exists("benchmarks/peers"))
{
    Console.Error.WriteLine("From the repository's root: dotnet run -c Release --project benchmarks [-- kernels]");
    return 2;
}

var folder = Directory.CreateTempSubdirectory("xtrem-benchmarks-");
try
{
    Comparison.Print(folder.FullName);
    Scaling.Print();
    return 0;
}
catch (InvalidOperationException problem)
{
    Console.Error.WriteLine(problem.Message);
    return 1;
}
finally
{
    folder.Delete(recursive: true);
}
