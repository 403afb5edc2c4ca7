using System.Globalization;
using MathNet.Numerics.Statistics;
using XtRem.Core;
using XtRem.Inference;

namespace XtRem.Evidence;

/// <summary>
/// The count models on a corpus of real tables: a CSV file whose columns are a table's name, events and total.
/// </summary>
internal sealed class FreeCorpus(string path)
{
    private static readonly double[] Beyond = [0.025, 0.01, 0.001];
    private static readonly double[] Percentiles = [0.5, 0.9, 0.99];

    private static readonly (string Name, Func<AnalysisSettings, AnalysisSettings> Change)[] Alternatives =
    [
        ("none: another seed", settings => settings with { Seed = 2 }),
        ("`tau=0.5`", settings => settings with { Priors = new() { TauScale = 0.5 } }),
        ("`tau=2`", settings => settings with { Priors = new() { TauScale = 2 } }),
        ("`freeChance=0.5`", WithTails(new() { Chance = 0.5 })),
        ("`freeWeight=1,9`", WithTails(new() { Weight = new(1, 9) })),
        ("`freeGap=1`", WithTails(new() { GapScale = 1 })),
        ("`freeXi=0.25,0.25`", WithTails(new() { Xi = new(0.25, 0.25) })),
        ("`freeBeta=0.25,0.7`", WithTails(new() { LogBeta = new(Math.Log(0.25), 0.7) })),
        ("`freeBeta=1,0.7`", WithTails(new() { LogBeta = new(0, 0.7) })),
    ];

    private readonly Work work = Work.Start(null, null, default);

    /// <summary>
    /// Each model's cross-validated log score, and how often studies lie beyond its predicted percentiles.
    /// </summary>
    public IEnumerable<Table> Predictions(Func<int, int> runs)
    {
        Model[] models = [Model.XtFree, Model.Glmm, Model.XtGlmm];
        var settings = AnalysisSettings.Pool() with
        {
            Models = [.. models],
            Threshold = Threshold.Automatic(),
            CrossValidate = true,
        };
        var analyses = Analyse(Tables(runs), settings);
        IEnumerable<string> Row(Model model)
        {
            var pairs = analyses
                .Select(analysis => (Own: analysis.Find(model)!.CrossValidation, Plain: analysis.Find(Model.Glmm)!))
                .Where(pair => pair.Own is not null).ToArray();
            HeldOutStudy[] studies = [.. pairs.SelectMany(pair => pair.Own!.Studies)];
            var gains = Array.ConvertAll(pairs, pair =>
                (Sum: pair.Own!.LogScore - pair.Plain.CrossValidation!.LogScore, pair.Own.Studies.Count));
            return
            [
                $"`{model.Name()}`", $"{studies.Length:N0}",
                $"{studies.Average(study => study.LogScore):F3}".Replace('-', '−'),
                model == Model.Glmm ? "" : MeanOverStudies(gains),
                model == Model.Glmm ? "" : $"{gains.Count(gain => gain.Sum > 0)} of {gains.Length}",
                .. Beyond.Select(share => $"{100 * studies.Average(study => 1 - ChanceBelow(study, 1 - share)):F2}"),
                .. Beyond.Select(share => $"{100 * studies.Average(study => ChanceBelow(study, share)):F2}"),
            ];
        }

        string[] header =
        [
            "model", "studies", "log score", "gain on `glmm`", "tables gaining",
            .. Beyond.Select(share => $"top {100 * share:0.#}%"),
            .. Beyond.Select(share => $"bottom {100 * share:0.#}%"),
        ];
        yield return new("free-predictions", header, [.. models.Select(Row)]);
    }

    /// <summary>What <c>pool</c> warns of, and how far its answers move under other priors.</summary>
    public IEnumerable<Table> Answers(Func<int, int> runs)
    {
        var tables = Tables(runs);
        var usual = Analyse(tables, AnalysisSettings.Pool());
        static bool Warns(GroupAnalysis analysis) => analysis.Diagnostics.Concat(analysis.Fits[0].Diagnostics)
            .Any(diagnostic => diagnostic.Severity != Severity.Info);
        static bool SinglesOut(GroupAnalysis analysis) => analysis.Fits[0].Studies.Any(study => study.InTail is true);
        yield return new("free-warnings", ["tables", "with a warning", "with a study that stands apart"],
            [[$"{usual.Length}", $"{usual.Count(Warns)}", $"{usual.Count(SinglesOut)}"]]);

        // The row for another seed shows what error so few draws leave.
        var quick = AnalysisSettings.Pool() with { Replicates = 1000, Classical = false };
        var rows = Alternatives.Select(alternative =>
        {
            var changed = Analyse(tables, alternative.Change(quick));
            return Percentiles.Select(probability => Moves(usual, changed, Target.OverallQuantile(probability)))
                .Prepend(alternative.Name);
        });
        yield return new("free-priors", ["`--prior`", "median", "90th", "99th"], [.. rows]);
    }

    private static Func<AnalysisSettings, AnalysisSettings> WithTails(FreeTailPriors tails) =>
        settings => settings with { Priors = new() { FreeTail = tails } };

    /// <summary>
    /// The chance that a study's place in its prediction, uniform over its count's step, is below a share.
    /// </summary>
    private static double ChanceBelow(HeldOutStudy study, double share) =>
        Math.Clamp((share - study.Below) / Math.Max(Math.Exp(study.LogScore), double.Epsilon), 0, 1);

    /// <summary>The mean for a study, with a standard error that takes tables, not studies, as independent.</summary>
    private static string MeanOverStudies((double Sum, int Count)[] tables)
    {
        var count = tables.Sum(table => table.Count);
        var mean = tables.Sum(table => table.Sum) / count;
        var error = Math.Sqrt(tables.Sum(table => Elementary.Square(table.Sum - (mean * table.Count)))) / count;
        return $"{mean:F3} ± {error:F3}".Replace('-', '−');
    }

    /// <summary>
    /// The median and the largest change in a target, as percentages of its usual interval's width in logits.
    /// </summary>
    private static string Moves(GroupAnalysis[] usual, GroupAnalysis[] changed, Target target)
    {
        double Move(GroupAnalysis before, GroupAnalysis after)
        {
            var (was, now) = (before.Fits[0].Find(target)!.Intervals[0], after.Fits[0].Find(target)!.Intervals[0]);
            var width = Elementary.Logit(was.Upper.Value!.Value) - Elementary.Logit(was.Lower.Value!.Value);
            return 100 * Math.Abs(Elementary.Logit(now.Median!.Value) - Elementary.Logit(was.Median!.Value)) / width;
        }

        double[] moves = [.. usual.Zip(changed, Move)];
        return $"{moves.Median():F0} ({moves.Max():F0})";
    }

    private GroupAnalysis[] Analyse(Study[][] tables, AnalysisSettings settings) => work.Map(
        tables.Length, i => MetaAnalysis.Of(tables[i]).WithSettings(settings).WithThreads(1).Run().Analyses[0]);

    /// <summary>
    /// The corpus's tables; in a trial, its first few. The counts are a line's last two cells, so a name may hold
    /// commas.
    /// </summary>
    private Study[][] Tables(Func<int, int> runs)
    {
        static long Count(string cell) => long.Parse(cell, CultureInfo.InvariantCulture);
        static Study Row(string[] cells, int index) => new($"{index + 1}", Count(cells[^2]), Count(cells[^1]));
        return
        [
            .. File.ReadLines(path).Skip(1).Where(line => line.Length > 0).Select(line => line.Split(','))
                .GroupBy(cells => string.Join(',', cells[..^2]))
                .Select(rows => rows.Select(Row).ToArray())
                .Take(runs(int.MaxValue)),
        ];
    }
}
