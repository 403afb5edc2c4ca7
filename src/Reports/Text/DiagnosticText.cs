namespace XtRem.Reports;

/// <summary>Diagnostics as lists, the most severe first.</summary>
internal static class DiagnosticText
{
    private const int MostPlaces = 12;

    /// <summary>The diagnostics of an analysis and of its fits. What several models say alike is said once.</summary>
    public static void Write(TextPage page, GroupAnalysis analysis)
    {
        var found = analysis.Fits.SelectMany(fit => fit.Diagnostics.Select(diagnostic => (Place: fit.Model.Name(), Diagnostic: diagnostic)))
            .Concat(analysis.Diagnostics.Select(diagnostic => (Place: "", Diagnostic: diagnostic)));
        foreach (var severity in found.GroupBy(item => item.Diagnostic.Severity).OrderByDescending(items => items.Key))
        {
            page.Gap();
            page.Paragraph(severity.Key switch { Severity.Error => "Errors", Severity.Warning => "Warnings", Severity.Info => "Notes" });
            foreach (var alike in severity.GroupBy(item => item.Diagnostic, item => item.Place))
            {
                var models = string.Join(", ", alike.Where(place => place.Length > 0));
                page.Item("- ", $"{(models.Length > 0 ? models + ": " : "")}{alike.Key.Message} [{alike.Key.Code}]");
            }
        }
    }

    /// <summary>The warnings and errors of many refits: each code once, with where it fired and its first message in full.</summary>
    /// <param name="page">Where the text goes.</param>
    /// <param name="heading">Stands above the list, where there is one.</param>
    /// <param name="preposition">Goes before the places: "at" or "without".</param>
    /// <param name="refits">Each refit's place, such as its threshold, with its diagnostics.</param>
    public static void WriteRefits(TextPage page, string heading, string preposition, IEnumerable<(string Place, IEnumerable<Diagnostic> Diagnostics)> refits)
    {
        var codes = refits
            .SelectMany(refit => refit.Diagnostics.Where(diagnostic => diagnostic.Severity != Severity.Info).DistinctBy(diagnostic => diagnostic.Code)
                .Select(diagnostic => (refit.Place, Diagnostic: diagnostic)))
            .GroupBy(item => item.Diagnostic.Code).OrderByDescending(code => code.First().Diagnostic.Severity).ToList();
        if (codes.Count == 0)
        {
            return;
        }

        page.Gap();
        page.Paragraph(heading);
        foreach (var code in codes)
        {
            var (place, first) = code.First();
            var others = code.Skip(1).Select(item => item.Place).ToList();
            var listed = others.Take(MostPlaces).Concat(others.Count > MostPlaces ? [$"{Numbers.Count(others.Count - MostPlaces)} more"] : []);
            page.Item("- ", $"{Names.Capital(preposition)} {place}: {first.Message} {(others.Count == 0 ? "" : $"Likewise {preposition} {Names.List(listed)}. ")}[{code.Key}]");
        }
    }
}
