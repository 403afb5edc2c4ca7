namespace XtRem.Inference;

/// <summary>
/// Refits without each study. The refits keep the threshold and the covariates' design of all the studies, so that they
/// compare. A posterior is the whole one reweighted, unless the study moves it too far for that.
/// </summary>
internal static class LeavingOneOut
{
    public static ValueList<OmittedStudy> Of(ValueList<Study> studies, AnalysisSettings settings, Work work)
    {
        var chosen = ChosenModels.Of(settings);
        var models = chosen.Select(model => Refits(model, studies, settings, work.Quiet)).ToArray();
        OmittedStudy Omit(int index) => new(index, studies[index].Label, [.. models.Select(refit => refit(index))]);
        return [.. work.Map(studies.Count, Omit)];
    }

    /// <summary>One model's fit without the study at any index.</summary>
    private static Func<int, ModelFit> Refits(
        ModelDefinition chosen, ValueList<Study> studies, AnalysisSettings settings, Work work)
    {
        var (model, failure) = ChosenModels.For(chosen, studies, settings);
        if (failure is not null)
        {
            return _ => PointFit.Outline(model) with { Diagnostics = [failure] };
        }

        var reweighted = Reweighted(model, studies, settings, work);
        var briefer = model with { FirstDraws = ModelDefinition.UsualDraws };
        return index =>
        {
            var (fit, outline) = PointFit.Of(briefer, [.. studies.Where((_, i) => i != index)], settings);
            fit = fit is not null && reweighted(index) is { } posterior ? fit.With(posterior) : fit;
            return ModelAnalysis.Run((fit, outline), Detail.Estimates, work.Serial);
        };
    }

    /// <summary>The posterior without the study at any index; null where it has to be computed anew.</summary>
    private static Func<int, PosteriorSample?> Reweighted(
        ModelDefinition model, ValueList<Study> studies, AnalysisSettings settings, Work work)
    {
        // A user's function can depend on an observed tail's share of the studies, which these weights leave alone.
        var mayUseShare = model.SplitsStudies && settings.Targets.Count > 0;
        var isWanted = MethodRules.HasPosterior(model, settings) && MethodRules.MaximisesLikelihood(model, settings);
        if (!isWanted || mayUseShare || PointFit.Of(model, studies, settings).Fit is not { } fit)
        {
            return _ => null;
        }

        var whole = Posteriors.Of(fit, MethodRules.Posterior(model, settings), work);
        return index =>
        {
            // An observed tail's support grows without its largest study, which no weights can show.
            if (!model.Regresses(studies[index]))
            {
                return null;
            }

            var weights = Reweighting.Without(Reweighting.Terms(model, studies[index], whole.Points));
            var sample = weights.IsReliable ? whole.Resampled(weights) : null;
            var isPoor = sample is { Chains: > 0 } && ChainRun.Mixings(sample, work.Serial).Any(one => one.IsPoor);
            return isPoor ? null : sample;
        };
    }
}
