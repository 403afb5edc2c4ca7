// XtRem inside a larger program: off the calling thread, with cancellation, progress and an interval for a
// function of one's own.
// From the repository's root: dotnet run examples/embedding.cs
#:project ../src/Facade/XtRem.csproj
#:property PublishAot=false

using XtRem;

Study[] studies =
[
    new("A", 20, 600), new("B", 31, 700), new("C", 12, 550), new("D", 40, 800), new("E", 18, 650),
    new("F", 130, 1000), new("G", 52, 240),
];
using var timeout = new CancellationTokenSource(TimeSpan.FromMinutes(1));
var latest = new WorkProgress("starting", 0);

var analysis = MetaAnalysis.Of(studies)
    .WithThreshold(0.09)
    .WithCancellation(timeout.Token)
    .WithProgress(new Progress<WorkProgress>(progress => latest = progress));

try
{
    var sampling = Task.Run(() => analysis.Fit(Model.XtGlmm).Draws(Method.Posterior()));
    while (await Task.WhenAny(sampling, Task.Delay(200)) != sampling)
    {
        Console.Error.WriteLine($"{latest.Stage}: {latest.Fraction:P0}");
    }

    var ratio = (await sampling).Interval(p => p.TailQuantile(0.5) / p.Proportion);
    Console.WriteLine($"A typical extreme study has {ratio.Median:F1} times the usual rate; {ratio}");
    foreach (var diagnostic in ratio.Diagnostics)
    {
        Console.WriteLine(diagnostic);
    }

    return 0;
}
catch (Exception problem) when (problem is FitException or OperationCanceledException)
{
    Console.Error.WriteLine(problem.Message);
    return 1;
}
