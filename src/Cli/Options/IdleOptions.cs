namespace XtRem.Cli;

/// <summary>Says which options cannot change the result, since somebody who gives one expects it to.</summary>
internal static class IdleOptions
{
    private const string ThresholdModel = "a model with a threshold (xt-rem or xt-glmm)";

    public static void Write(
        Arguments arguments, AnalysisSettings settings, Destinations destinations, Terminal terminal)
    {
        foreach (var rule in Rules(settings, arguments).Concat(Rules(destinations)))
        {
            if (arguments.Has(rule.Option) && !rule.Applies)
            {
                terminal.Messages.Line($"{rule.Option} has no effect without {rule.Needs}.");
            }
        }

        foreach (var prior in HasPosterior(settings) ? arguments.All("--prior") : [])
        {
            if (Lacking(PriorOptions.PartOf(prior.Text), settings) is { } needs)
            {
                terminal.Messages.Line($"--prior {prior.Typed} has no effect without {needs}.");
            }
        }
    }

    private static bool HasPosterior(AnalysisSettings settings) =>
        settings.Models.Contains(Model.XtFree) || settings.Exceeds is not null || settings.CrossValidate
        || settings.Intervals?.Any(method => method.Kind == MethodKind.Posterior) == true;

    private static string? Lacking(PriorOptions.Part? part, AnalysisSettings settings) => part switch
    {
        PriorOptions.Part.Covariates when settings.Covariates.Count == 0 && !settings.CommonTau => "--covariates",
        PriorOptions.Part.ThresholdTail when !SettingsOptions.UsesThreshold(settings) => ThresholdModel,
        PriorOptions.Part.FreeTail when !settings.Models.Contains(Model.XtFree) => "the model xt-free",
        _ => null,
    };

    private static Rule[] Rules(AnalysisSettings settings, Arguments arguments)
    {
        var hasThreshold = SettingsOptions.UsesThreshold(settings);
        return
        [
            new("--threshold", hasThreshold || arguments.Command == CommandTree.Simulate, ThresholdModel),
            new("--xi-min", hasThreshold, ThresholdModel),
            new("--xi-max", hasThreshold, ThresholdModel),
            new("--tau2", settings.Models.Any(model => !model.UsesCounts()), "the model rem or xt-rem"),
            new("--prior", HasPosterior(settings), "--intervals posterior"),
            new("--cross-validate", settings.Models.Any(model => model.UsesCounts()), "xt-free, glmm or xt-glmm"),
            new("--common-tau", arguments.Has("--by"), "--by"),
        ];
    }

    private static Rule[] Rules(Destinations destinations)
    {
        var isText = destinations.Format == OutputFormat.Text;
        return
        [
            new("--per", isText || destinations.WritesFiles, "text or figures: JSON and CSV keep fractions"),
            new("--verbose", isText, "--format text"),
            new("--sort", destinations.WritesFiles, "--figures or --report"),
            new("--show", destinations.WritesFiles, "--figures or --report"),
            new("--figure-format", destinations.WritesFigures, "--figures"),
        ];
    }

    private sealed record Rule(string Option, bool Applies, string Needs);
}
