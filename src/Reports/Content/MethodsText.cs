using XtRem.Reports.Documents;

namespace XtRem.Reports.Content;

/// <summary>
/// The sentences of a methods paragraph that an analysis and a simulation share. This is the one part of a report that
/// must know the models by name, since it defines them.
/// </summary>
internal static class MethodsText
{
    public const string UnrankedAic =
        "The AIC of xt-rem combines densities on two scales, and was not used to compare models.";

    private const string Extension = "the XtRem project's extension of the XT-REM model of Dedeić and colleagues, "
        + "and is not part of their paper";

    /// <summary>The paragraph to paste, and the works that it cites.</summary>
    public static Block[] Of(IEnumerable<string?> sentences, string version)
    {
        var paragraph = Paragraph.Of(sentences) with { Voice = Voice.Quoted };
        var works = References.CitedIn(paragraph.Text, version);
        return [paragraph, .. works.Select(work => Paragraph.Note(work))];
    }

    /// <summary>What each model is, and how it is fitted.</summary>
    /// <param name="settings">The settings.</param>
    /// <param name="models">The models to describe, each with its name.</param>
    /// <param name="past">Where the tail lies from the threshold: above, below or past.</param>
    public static IEnumerable<string?> Models(
        AnalysisSettings settings, IReadOnlyList<(Model Model, string Name)> models, string past)
    {
        var normal = Names.List(models.Where(model => !model.Model.UsesCounts()).Select(model => model.Name));
        var (min, max) = (Numbers.Exact(settings.ShapeBounds.Min), Numbers.Exact(settings.ShapeBounds.Max));
        var shape = min == max ? $"fixed at {min}" : $"restricted to the range {min} to {max}";
        var thresholded = Names.List(models.Where(model => model.Model.HasTail()).Select(model => model.Name));
        return
        [
            .. models.Select(model => Definition(model.Model, model.Name, past)),
            normal.Length == 0 ? null
                : $"For the logits of {normal}, 0.5 was added to both the events and the non-events of any study "
                    + "with no events or only events.",
            normal.Length == 0 || settings.Tau2Estimator == Tau2Estimator.MaximumLikelihood ? null
                : $"In {normal}, τ² was the {Names.Of(settings.Tau2Estimator)} estimate and μ the inverse-variance "
                    + "weighted mean.",
            thresholded.Length == 0 ? null : $"In {thresholded}, the tail's shape ξ was {shape}.",
        ];
    }

    /// <summary>Which models were fitted by maximum likelihood; null for none.</summary>
    public static string? Likelihood(AnalysisSettings settings, IEnumerable<(Model Model, string Name)> models)
    {
        var isOther = settings.Tau2Estimator != Tau2Estimator.MaximumLikelihood;
        var names = models
            .Where(model => !isOther || model.Model != Model.Rem)
            .Select(model => isOther && model.Model == Model.XtRem ? $"the tail of {model.Name}" : model.Name)
            .ToList();
        return names.Count == 0 ? null : $"The parameters of {Names.List(names)} were estimated by maximum likelihood.";
    }

    /// <summary>The paper's rule for the threshold.</summary>
    public static string Automatic(double level, TailSide side) =>
        $"the {Names.Percentile(level, side)} of true proportions under the classical random-effects model, "
        + "fitted to all studies by maximum likelihood";

    /// <summary>A method's name and, where it is random, its number of replicates.</summary>
    public static string Method(MethodKind method, params IEnumerable<int?> replicates)
    {
        var name = method switch
        {
            MethodKind.Profile => "profile likelihood",
            MethodKind.Bootstrap => "inversion of a parametric bootstrap likelihood-ratio test",
            MethodKind.Percentile => "the parametric percentile bootstrap",
            MethodKind.BayesianBootstrap => "the Bayesian bootstrap",
            MethodKind.Posterior => "the central part of the posterior",
            MethodKind.Wald => "the Wald method",
            MethodKind.HartungKnapp => "the Hartung–Knapp method (variance factor floored at 1)",
            MethodKind.QProfile => "the Q-profile method",
        };
        var unit = method == MethodKind.Posterior ? "draws where it was sampled" : "replicates";
        return Replicates(replicates) is { } count ? $"{name} ({count} {unit})" : name;
    }

    /// <summary>How many were used; a range, as chains run on until they have mixed. Null where none were.</summary>
    public static string? Replicates(IEnumerable<int?> counts) => counts.OfType<int>().ToList() is [_, ..] used
        ? used.Select(count => (double)count).Span(count => Numbers.Count((long)count))
        : null;

    private static string Definition(Model model, string name, string past) => model switch
    {
        Model.Rem => "The classical random-effects model (rem) takes the studies' logit proportions to be normal, "
            + "with mean μ and between-study variance τ².",
        Model.XtRem => "In XT-REM (xt-rem), the model of Dedeić, Ivetić, Milićević, Vidojević and Delić, studies with "
            + $"an observed proportion {past} a threshold are extreme, and their distances from it follow a "
            + "generalized Pareto distribution; the logit proportions of the other studies follow a normal "
            + "random-effects model with mean μ and variance τ².",
        Model.Glmm => "The binomial random-effects model (glmm) uses the exact binomial likelihood of the counts, "
            + "with normally distributed true logits of mean μ and variance τ².",
        Model.XtGlmm => $"The model xt-glmm is {Extension}. It uses the exact binomial likelihood of the counts; "
            + $"a study's true proportion lies {past} a threshold by a truncated generalized Pareto distance with "
            + "probability π (at most one half), and is otherwise logit-normal with mean μ and variance τ².",
        Model.XtFree => $"The Bayesian model xt-free is {Extension}. It uses the exact binomial likelihood of the "
            + "counts. True logits come from a normal bulk with mean μ and variance τ², or from a generalized Pareto "
            + "tail on either side, which starts an estimated gap beyond the bulk's 90% point, so that no threshold "
            + "is chosen.",
        Model.Own => $"The model {name} was defined by the authors, who must describe it and any priors here.",
    };
}
