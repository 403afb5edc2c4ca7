namespace XtRem.Reports;

/// <summary>The models' estimates beside each other, with the notes needed to read them.</summary>
internal static class FitText
{
    public static void Write(TextPage page, AnalysisSettings settings, GroupAnalysis analysis)
    {
        var fits = analysis.Fits.Where(fit => fit.Parameters is not null).ToList();
        if (fits.Count == 0)
        {
            return;
        }

        var rows = new EstimateRows(fits.SelectMany(fit => fit.Estimates), settings.Level);
        var table = new TextTable("", [.. fits.Select(fit => rows.Columns(fit.Model.Name()))]);
        void Section(string heading, IEnumerable<Target> targets)
        {
            table.AddHeading(heading);
            foreach (var target in targets)
            {
                var label = "  " + Names.Capital(Names.Short(target, settings.Tail));
                rows.Add(table, label, [], [.. fits.Select(fit => fit.Find(target))], i => IsPartOf(fits[i].Model, target) ? Limits.Absent : "");
            }
        }

        Section("Among pooled studies", [Target.Proportion, Target.Mu, Target.Tau2]);
        table.Add("  Prediction for a new study", fits.Select(fit => fit.Prediction is { } range ? ["", Limits.Text(range)] : Array.Empty<string>()));
        Section("Among extreme studies", [Target.TailWeight, Target.Xi, Target.Beta, .. settings.Quantiles.Select(Target.TailQuantile)]);
        Section("Among all studies", settings.Quantiles.Select(Target.OverallQuantile));
        AddNewStudy(table, settings, fits);
        AddFit(table, fits);

        page.Gap();
        page.Paragraph($"Estimates{rows.WithIntervals}");
        table.Write(page);
        rows.WriteKey(page);
        foreach (var note in FitNotes.Of(settings, analysis, fits))
        {
            page.Item("", note);
        }

        foreach (var failed in analysis.Fits.Where(fit => fit.Parameters is null))
        {
            page.Paragraph($"{failed.Model.Name()}: could not be fitted; the errors below say why.");
        }
    }

    /// <summary>Whether a model has a target at all, whatever the data.</summary>
    public static bool IsPartOf(Model model, Target target) =>
        target.Kind == TargetKind.TailWeight ? model == Model.XtGlmm : !target.DescribesTail || model.HasTail();

    private static void AddNewStudy(TextTable table, AnalysisSettings settings, List<ModelFit> fits)
    {
        table.AddHeading("A new study's true proportion, among all studies");
        table.Add("  Posterior, with median", fits.Select(fit =>
            fit.PosteriorPrediction is { } prediction ? [Numbers.Percent(prediction.Median), Limits.Text(prediction.Range)] : Array.Empty<string>()));
        if (settings.Exceeds is { } exceeds)
        {
            table.Add($"  Chance of being {Names.Past(settings.Tail)} {Numbers.Threshold(exceeds)}", fits.Select(fit =>
                fit.PosteriorPrediction?.Chance is { } chance ? [Numbers.Percent(chance)] : Array.Empty<string>()));
        }
    }

    private static void AddFit(TextTable table, List<ModelFit> fits)
    {
        void Add(string label, Func<ModelFit, double?> value) =>
            table.Add(label, fits.Select(fit => value(fit) is { } number ? [Numbers.Fixed(number, 2)] : Array.Empty<string>()));

        table.AddHeading("Fit");
        table.Add("  Heterogeneity I²", fits.Select(fit => fit.Heterogeneity is { } spread
            ? [Numbers.Percent(spread.I2), $"Q = {Numbers.Fixed(spread.Q, 1)}, {Numbers.PValue(spread.PValue)}"]
            : Array.Empty<string>()));
        Add("  Log-likelihood", fit => fit.LogLikelihood);
        Add(fits.Any(fit => fit is { Model: Model.XtRem, Aic: not null }) ? "  AIC (cannot rank xt-rem)" : "  AIC", fit => fit.Aic);
    }
}
