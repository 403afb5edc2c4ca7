namespace XtRem;

/// <summary>Analyses several outcomes with the same choices, each by itself and with no test between them.</summary>
/// <example>
/// <code>
/// var outcomes = TableReader.ReadOutcomes("harms.csv", new TableOptions { Each = "harm" });
/// var result = OutcomeAnalysis.Run(outcomes, analysis => analysis.WithModels(Model.Glmm));
/// </code>
/// </example>
public static class OutcomeAnalysis
{
    /// <summary>
    /// Runs the analysis of each outcome. One that cannot be read or fitted does not stop the rest: its analysis has
    /// no estimates, and a diagnostic of severity <see cref="Severity.Error"/>.
    /// </summary>
    /// <param name="outcomes">One outcome or more.</param>
    /// <param name="choose">Makes the choices, given an analysis that has an outcome's studies.</param>
    /// <returns>
    /// A result with each outcome's in <see cref="AnalysisResult.Outcomes"/>. For a single outcome that was read, the
    /// same as <see cref="MetaAnalysis.Run"/>.
    /// </returns>
    /// <exception cref="ArgumentException">There is no outcome, or the choices do not go together.</exception>
    public static AnalysisResult Run(IEnumerable<OutcomeTable> outcomes, Func<MetaAnalysis, MetaAnalysis> choose) =>
        Run(outcomes, choose, null);

    /// <inheritdoc cref="Run(IEnumerable{OutcomeTable}, Func{MetaAnalysis, MetaAnalysis})"/>
    /// <param name="outcomes">One outcome or more.</param>
    /// <param name="choose">Makes the choices, given an analysis that has an outcome's studies.</param>
    /// <param name="progress">Follows the work from 0 to 1 across all the outcomes; or null.</param>
    public static AnalysisResult Run(
        IEnumerable<OutcomeTable> outcomes, Func<MetaAnalysis, MetaAnalysis> choose, IProgress<WorkProgress>? progress)
    {
        ArgumentNullException.ThrowIfNull(choose);
        OutcomeTable[] all = [.. Require.Given(outcomes).Select(outcome => Require.Given(outcome))];
        if (all.Length == 0)
        {
            throw new ArgumentException("Give at least one outcome.", nameof(outcomes));
        }

        if (all is [{ Table: { } only }])
        {
            return Chosen(only, choose, progress).Run();
        }

        var results = new List<AnalysisResult>();
        var (done, whole) = (0.0, all.Sum(Cost));
        foreach (var outcome in all)
        {
            var part = progress is null ? null : new Part(progress, outcome.Name, done, Cost(outcome), whole);
            results.Add(Named(RunOne(outcome, choose, part), outcome.Name));
            done += Cost(outcome);
        }

        progress?.Report(new("done", 1));
        return Joined(all, results);
    }

    private static double Cost(OutcomeTable outcome) => 1 + (outcome.Table?.Studies.Count ?? 0);

    private static MetaAnalysis Chosen(
        StudyTable table, Func<MetaAnalysis, MetaAnalysis> choose, IProgress<WorkProgress>? progress)
    {
        var analysis = choose(MetaAnalysis.Of(table));
        return progress is null ? analysis : analysis.WithProgress(progress);
    }

    private static AnalysisResult RunOne(OutcomeTable outcome, Func<MetaAnalysis, MetaAnalysis> choose, Part? progress)
    {
        if (outcome.Table is not { } table)
        {
            var unread = Failed([], new("unreadable-outcome", Severity.Error, outcome.Error!));
            return new(choose(MetaAnalysis.Of()).Settings, [unread]);
        }

        var analysis = Chosen(table, choose, progress);
        try
        {
            return analysis.Run();
        }
        catch (CovariateException refusal)
        {
            var studies = table.Studies.Select(study => AnalysisSteps.Observe(study, analysis.Settings.Level));
            var failed = Failed([.. studies], new("covariates-not-supported", Severity.Error, refusal.Message));
            return new(analysis.Settings, [failed with { SkippedRows = table.SkippedRows }])
            {
                Source = table.Source,
                Notices = table.Notices,
            };
        }
    }

    private static GroupAnalysis Failed(ValueList<ObservedStudy> studies, Diagnostic cause) =>
        new(null, studies, []) { Diagnostics = [cause] };

    private static AnalysisResult Named(AnalysisResult result, string name) => result with
    {
        Analyses = [.. result.Analyses.Select(analysis => analysis with { Outcome = name })],
        GroupTests = [.. result.GroupTests.Select(test => test with { Outcome = name })],
        Overall = result.Overall is { } overall ? overall with { Outcome = name } : null,
    };

    private static AnalysisResult Joined(OutcomeTable[] outcomes, List<AnalysisResult> results) =>
        new(results[0].Settings, [.. results.SelectMany(result => result.Analyses)])
        {
            Source = results.Select(result => result.Source).FirstOrDefault(source => source is not null),
            Notices = Notices([.. outcomes.Where(outcome => outcome.Table is not null)]),
            GroupTests = [.. results.SelectMany(result => result.GroupTests)],
            Outcomes = [.. results],
        };

    // A notice that every outcome has is about the file, and is given once. The others say whose they are.
    private static ValueList<string> Notices(OutcomeTable[] read)
    {
        var byText =
            from outcome in read
            from notice in outcome.Table!.Notices.Distinct()
            group outcome.Name by notice;
        return [.. byText.SelectMany(names => names.Count() == read.Length && read.Length > 1
            ? [names.Key]
            : names.Select(name => $"{name}: {names.Key}"))];
    }

    /// <summary>One outcome's share of the progress.</summary>
    private sealed class Part(IProgress<WorkProgress> progress, string name, double before, double size, double whole)
        : IProgress<WorkProgress>
    {
        public void Report(WorkProgress value) =>
            progress.Report(new($"{name}: {value.Stage}", (before + (size * value.Fraction)) / whole));
    }
}
