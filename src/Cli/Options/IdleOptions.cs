namespace XtRem.Cli;

/// <summary>Says which options cannot change the result, since somebody who gives one expects it to.</summary>
internal static class IdleOptions
{
    private const string ThresholdModel = "a model with a threshold (xt-rem or xt-glmm)";

    public static void Write(Arguments arguments, AnalysisSettings settings, Destinations destinations, Terminal terminal)
    {
        foreach (var rule in Rules(settings, arguments).Concat(Rules(destinations)))
        {
            if (arguments.Has(rule.Option) && !rule.Applies)
            {
                terminal.Messages.Line($"{rule.Option} has no effect without {rule.Needs}.");
            }
        }
    }

    private static Rule[] Rules(AnalysisSettings settings, Arguments arguments)
    {
        var hasThreshold = SettingsOptions.UsesThreshold(settings);
        var isFree = settings.Models.Contains(Model.XtFree);
        var hasPosterior = isFree || settings.Exceeds is not null
            || settings.Intervals?.Any(method => method.Kind == MethodKind.Posterior) == true;
        return
        [
            new("--threshold", hasThreshold || arguments.Command == CommandTree.Simulate, ThresholdModel),
            new("--xi-min", hasThreshold || isFree, "a model with a tail"),
            new("--xi-max", hasThreshold || isFree, "a model with a tail"),
            new("--tau2", settings.Models.Any(model => !model.UsesCounts()), "the model rem or xt-rem"),
            new("--prior", hasPosterior, "--intervals posterior"),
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
