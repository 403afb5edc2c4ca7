using XtRem.Inference;

namespace XtRem;

/// <summary>Puts the analyses of every group, of all their studies, and their comparison into one result.</summary>
internal static class AnalysisRun
{
    public static AnalysisResult Of(
        ValueList<StudyGroup> groups, StudyTable? table, AnalysisSettings settings, Detail detail, Work work)
    {
        ValueList<Study> all = [.. groups.SelectMany(group => group.Studies)];
        CheckCovariates(all, settings);
        var column = table?.Source.GroupColumn ?? "group";
        var isDivided = groups.Count > 1;

        // Each group's analysis takes about as long as that of all the studies.
        var share = isDivided ? groups.Count / (groups.Count + 1.0) : 1;
        var (analyses, models) = new AnalysisSteps(groups, column, settings, detail).Run(work.Slice(0, share));
        var skipped = table?.SkippedRows ?? [];
        var result = new AnalysisResult(settings, WithSkipped(analyses, skipped))
        {
            Source = table?.Source,
            Notices = table?.Notices ?? [],
            GroupTests = [.. models.Select(model => model.Test).OfType<GroupTest>()],
            GroupDifferences = [.. models.SelectMany(model => model.Differences)],
        };
        if (!isDivided)
        {
            return result;
        }

        var together = new AnalysisSteps([new(null, all)], column, settings, detail);
        var overall = together.Run(work.Slice(share, 1, "all groups")).Analyses[0];
        ValueList<Diagnostic> diagnostics = [.. overall.Diagnostics, .. models.SelectMany(model => model.Diagnostics)];
        return result with { Overall = overall with { SkippedRows = skipped, Diagnostics = diagnostics } };
    }

    /// <summary>Throws where the studies as a whole cannot support the covariates.</summary>
    public static void CheckCovariates(ValueList<Study> studies, AnalysisSettings settings)
    {
        if (settings.Covariates.Count > 0)
        {
            RegressionDesign.Of(RegressionDesign.Complete(studies, settings).Complete, settings);
        }
        else if (settings.At.Count > 0)
        {
            throw new CovariateException(
                $"The pooled figures cannot be given at a value of '{settings.At[0].Column}', as there are no "
                + "covariates. Add it as one.");
        }
    }

    /// <summary>Gives each analysis the skipped rows of its group, and those that belong to no group.</summary>
    private static ValueList<GroupAnalysis> WithSkipped(ValueList<GroupAnalysis> analyses, ValueList<SkippedRow> rows)
    {
        var known = analyses.Select(analysis => analysis.Group).ToHashSet();
        var byGroup = rows.ToLookup(row => known.Contains(row.Group) ? row.Group : null);
        return [.. analyses.Select(analysis =>
        {
            var own = analysis.Group is null ? [] : byGroup[analysis.Group];
            return analysis with { SkippedRows = [.. byGroup[null].Concat(own).OrderBy(row => row.Row)] };
        })];
    }
}
