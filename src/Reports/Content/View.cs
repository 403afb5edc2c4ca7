using XtRem.Reports.Documents;
using XtRem.Reports.Drawing;

namespace XtRem.Reports.Content;

/// <summary>One analysis, with what every part of a report needs to speak of it.</summary>
internal sealed class View
{
    public View(AnalysisSettings settings, GroupAnalysis analysis, Rates rates, params IEnumerable<Chart> charts)
    {
        (Settings, Analysis, Rates) = (settings, analysis, rates);
        Fitted = [.. analysis.Fits.Where(fit => fit.HasEstimates)];
        Lead = analysis.Lead();
        Published = Lead is { IsPosteriorOnly: true } ? analysis.Find(Model.XtRem) : null;
        Concerns = new(analysis, Lead, Published);
        Pictures = new([.. charts]);
    }

    public AnalysisSettings Settings { get; }

    public GroupAnalysis Analysis { get; }

    public Rates Rates { get; }

    public IReadOnlyList<ModelFit> Fitted { get; }

    /// <summary>The fit that gives the answer; null where nothing could be fitted.</summary>
    public ModelFit? Lead { get; }

    /// <summary>The paper's model, where it stands beside an answer that needs no threshold.</summary>
    public ModelFit? Published { get; }

    public Concerns Concerns { get; }

    public Pictures Pictures { get; }

    public int StudyCount => Analysis.Studies.Count;

    /// <summary>The level of the intervals: 95%.</summary>
    public string Level => Numbers.Chosen(Settings.Level);

    /// <summary>The warnings and then the figures that belong to a topic.</summary>
    public IEnumerable<Block> Beside(Topic topic) => [.. Concerns.On(topic), .. Pictures.On(topic)];

    /// <summary>A study in a sentence, with its counts: Pierce 2000 (25/136, 18.4%).</summary>
    public string Cite(Study study) =>
        $"{Names.Label(study.Label)} ({Numbers.Counts(study.Events, study.Total)}, {Rates.InWords(study.Proportion)})";

    /// <summary>An estimate in a sentence, where the level has been named: 3.41% (2.10% to 5.02%).</summary>
    public string Quote(Estimate estimate) => Limits.InWords(estimate, Rates, namesLevel: false);
}
