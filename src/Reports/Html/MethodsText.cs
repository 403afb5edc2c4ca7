namespace XtRem.Reports.Html;

/// <summary>The sentences of a methods paragraph that an analysis and a simulation share.</summary>
internal static class MethodsText
{
    public static void Write(Page page, IEnumerable<string> sentences, AnalysisSettings settings)
    {
        page.Heading("Methods");
        page.Paragraph(string.Join(" ", sentences));
        if (settings.Models.Any(model => model.HasTail()) || settings.TailTest)
        {
            page.Notes("Dedeić J, Ivetić J, Milićević S, Vidojević K, Delić M. XT-REM: A Two-Component Model for Meta-Analysis of Extreme Event Proportions. arXiv:2603.24263.");
        }
    }

    /// <summary>What each model is, and how it is fitted.</summary>
    /// <param name="settings">The settings.</param>
    /// <param name="models">The models to describe.</param>
    /// <param name="past">Where the tail lies from the threshold: above, below or past.</param>
    public static IEnumerable<string> Models(AnalysisSettings settings, IReadOnlyList<Model> models, string past)
    {
        foreach (var model in models)
        {
            yield return model switch
            {
                Model.Rem => "The classical random-effects model (rem) takes the studies' logit proportions to be normal, with mean μ and between-study variance τ².",
                Model.XtRem => $"In XT-REM (xt-rem), the model of Dedeić, Ivetić, Milićević, Vidojević and Delić, studies with an observed proportion {past} a threshold are extreme, "
                    + "and their distances from it follow a generalized Pareto distribution; the logit proportions of the other studies follow a normal random-effects model with mean μ and variance τ².",
                Model.Glmm => "The binomial random-effects model (glmm) uses the exact binomial likelihood of the counts, with normally distributed true logits of mean μ and variance τ².",
                Model.XtGlmm => "The model xt-glmm is the XtRem project's extension of the XT-REM model of Dedeić and colleagues, and is not part of their paper. It uses the exact binomial likelihood of the counts; "
                    + $"a study's true proportion lies {past} a threshold by a truncated generalized Pareto distance with probability π (at most one half), and is otherwise logit-normal with mean μ and variance τ².",
            };
        }

        if (models.Count == 0)
        {
            yield break;
        }

        var normal = Names.List(models.Where(model => !model.UsesCounts()).Select(model => model.Name()));
        yield return settings.Tau2Estimator == Tau2Estimator.MaximumLikelihood || normal.Length == 0
            ? "Parameters were estimated by maximum likelihood."
            : $"In {normal}, τ² was the {Names.Of(settings.Tau2Estimator)} estimate and μ the inverse-variance weighted mean"
                + (models.Any(model => model != Model.Rem) ? "; all other parameters were estimated by maximum likelihood." : ".");
        yield return "The pooled proportion is the inverse logit of μ" + (models.Any(model => model.HasTail()) ? ", which in a model with a tail describes the studies that are not extreme." : ".");
        if (normal.Length > 0)
        {
            yield return $"For the logits of {normal}, 0.5 was added to both the events and the non-events of any study with no events or only events.";
        }

        if (models.Any(model => model.HasTail()))
        {
            var (min, max) = (Numbers.Exact(settings.ShapeBounds.Min), Numbers.Exact(settings.ShapeBounds.Max));
            yield return min == max ? $"The tail's shape ξ was fixed at {min}." : $"The tail's shape ξ was restricted to the range {min} to {max}.";
        }
    }

    /// <summary>The paper's rule for the threshold.</summary>
    public static string Automatic(double level, TailSide side) =>
        $"the {Names.Percentile(level, side)} of true proportions under the classical random-effects model, fitted to all studies by maximum likelihood";

    /// <summary>A method's name and, where it is random, its number of replicates.</summary>
    public static string Method(MethodKind method, int? replicates) => method switch
    {
        MethodKind.Profile => "profile likelihood",
        MethodKind.Bootstrap => "inversion of a parametric bootstrap likelihood-ratio test",
        MethodKind.Percentile => "the parametric percentile bootstrap",
        MethodKind.BayesianBootstrap => "the Bayesian bootstrap",
        MethodKind.Posterior => "the central part of the posterior",
        MethodKind.Wald => "the Wald method",
        MethodKind.HartungKnapp => "the Hartung–Knapp method (variance factor floored at 1)",
        MethodKind.QProfile => "the Q-profile method",
    } + (replicates is { } count ? $" ({Numbers.Count(count)} {(method == MethodKind.Posterior ? "draws, where it was sampled" : "replicates")})" : "");

    /// <summary>The priors that the models use, as a list.</summary>
    public static string Priors(Priors priors, IReadOnlyCollection<Model> models)
    {
        static string Normal(NormalPrior prior) => $"normal with mean {Numbers.Exact(prior.Mean)} and standard deviation {Numbers.Exact(prior.StandardDeviation)}";
        string[] tail =
        [
            $"the share of extreme studies, Beta({Numbers.Exact(priors.TailWeight.A)}, {Numbers.Exact(priors.TailWeight.B)})",
            $"ξ, {Normal(priors.Xi)}",
            $"the log of the tail's scale β, {(priors.LogBeta is { } prior ? Normal(prior) : "normal with mean ln(min(u, 1 − u)/2) for the threshold u and standard deviation 1")}; the last three were cut to their parameters' ranges",
        ];
        return string.Join("; ", [$"μ, {Normal(priors.Mu)}", $"τ, half-normal with scale {Numbers.Exact(priors.TauScale)}", .. models.Any(model => model.HasTail()) ? tail : []]);
    }
}
