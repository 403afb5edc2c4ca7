namespace XtRem.Core;

/// <summary>
/// The likelihood of any count model, from its population alone: a sum over studies, each at its centre.
/// </summary>
internal sealed record CountLikelihood(
    ModelDefinition Model, ValueList<Study> Studies, double[][] Rows, double[]? Weights = null)
{
    /// <summary>Adds a model's own routes to the general functions, here and in every replicate.</summary>
    public Func<CountLikelihood, LikelihoodFunctions, LikelihoodFunctions> Improve { get; init; } =
        (_, general) => general;

    public LikelihoodFunctions Functions => Improve(this, General);

    private LikelihoodFunctions General => new(Model, Studies.Count)
    {
        Terms = Terms,
        Draw = (point, ref random) => (this with { Studies = Model.Draw(point, Studies, ref random) }).Functions,
        Reweight = weights => (this with { Weights = weights }).Functions,
        Weights = Weights,
        Obstacle = Obstacle,
        Rows = Rows,
    };

    private FitProblem? Obstacle
    {
        get
        {
            if (Studies.All(study => study.Events == 0 || study.Events == study.Total))
            {
                return FitProblem.AllOrNothing;
            }

            return Model.Location.IsSupportedBy(Studies) ? null : FitProblem.TooFewForCovariates;
        }
    }

    public static LikelihoodFunctions Bind(ModelDefinition model, ValueList<Study> studies) =>
        new CountLikelihood(model, studies, model.Location.Rows(studies)).Functions;

    private double[] Terms(Parameters point)
    {
        var terms = new double[Studies.Count];
        for (var i = 0; i < terms.Length; i++)
        {
            terms[i] = Model.Population.LogProbability!(Location.Moved(point, Rows[i]), Studies[i]);
        }

        return terms;
    }
}
