using System.Diagnostics;
using XtRem.Evidence;

// Regenerates the measured tables in docs/. Name sections to run only those; with --runs N it prints a smaller trial
// and writes nothing. The sections on real tables are there only with --corpus FILE, which comes first.
var corpus = args is ["--corpus", var path, ..] && File.Exists(path) ? new FreeCorpus(path) : null;
args = corpus is null ? args : args[2..];
(string Name, Func<Func<int, int>, IEnumerable<Table>> Measure)[] sections =
[
    ("paper", PaperTables.Measure),
    ("stated", StatedModel.Measure),
    ("normal", CoverageTables.NormalModels),
    ("automatic", CoverageTables.AutomaticThreshold),
    ("counts", CoverageTables.CountModels),
    ("count-bootstrap", CoverageTables.CountBootstrap),
    ("tail-test", CoverageTables.TailTest),
    ("group-test", GroupTestSize.Measure),
    ("diagnostics", DiagnosticRates.Measure),
    ("search", GlobalSearch.Measure),
    ("slope", SlopeCoverage.Measure),
    ("linked-tail", LinkedTailSize.Measure),
    ("free-calibration", FreeCalibration.Measure),
    ("free-coverage", FreeCoverage.Measure),
];
sections = corpus is null ? sections : [.. sections, ("predictions", corpus.Predictions), ("answers", corpus.Answers)];

int? trial = args is [.., "--runs", var text] && int.TryParse(text, out var count) && count > 0 ? count : null;
var chosen = trial is null ? args : args[..^2];
if (chosen.Except(sections.Select(section => section.Name)).Any() || (trial is null && !Directory.Exists("docs")))
{
    var names = string.Join(" ", sections.Select(section => section.Name));
    var usage = $"dotnet run --project evidence -- [--corpus FILE] [{names}] [--runs N]";
    Console.Error.WriteLine($"From the repository's root: {usage}");
    return 2;
}

foreach (var (name, measure) in sections.Where(section => chosen.Length == 0 || chosen.Contains(section.Name)))
{
    var clock = Stopwatch.StartNew();
    foreach (var table in measure(runs => trial ?? runs))
    {
        Console.WriteLine($"{table.Name}\n{table.Markdown}");
        if (trial is null)
        {
            table.WriteInto("docs");
        }
    }

    Console.Error.WriteLine($"{name}: {clock.Elapsed.TotalSeconds:F0} s");
}

return 0;
