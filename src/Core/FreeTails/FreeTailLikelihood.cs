namespace XtRem.Core;

/// <summary><c>xt-free</c> on given studies. Studies with equal counts and covariates are evaluated once.</summary>
internal sealed class FreeTailLikelihood
{
    private readonly ModelDefinition model;
    private readonly ValueList<Study> studies;
    private readonly double[][] rows;
    private readonly FreeStudy[] prepared;

    // For each study, the first that is like it.
    private readonly int[] twins;

    private FreeTailLikelihood(ModelDefinition model, ValueList<Study> studies)
    {
        (this.model, this.studies, rows) = (model, studies, model.Location.Rows(studies));
        (prepared, twins) = (new FreeStudy[studies.Count], new int[studies.Count]);
        var firstWith = new Dictionary<ValueList<double>, int>();
        for (var i = 0; i < twins.Length; i++)
        {
            ValueList<double> data = [studies[i].Events, studies[i].Total, .. rows[i]];
            twins[i] = firstWith.TryAdd(data, i) ? i : firstWith[data];
            prepared[i] = twins[i] < i ? prepared[twins[i]] : new(studies[i].Events, studies[i].Total);
        }
    }

    public static LikelihoodFunctions Bind(ModelDefinition model, ValueList<Study> studies) =>
        new FreeTailLikelihood(model, studies).Functions(null);

    private LikelihoodFunctions Functions(double[]? weights) => new(model, studies.Count)
    {
        Terms = point => Array.ConvertAll(At(point), term => term.LogLikelihood),
        Draw = (point, ref random) =>
            new FreeTailLikelihood(model, model.Draw(point, studies, ref random)).Functions(weights),
        Reweight = Functions,
        Weights = weights,
        Describe = point => Array.ConvertAll(At(point), View),

        // The chain estimates each study's likelihood without bias, but not a fractional power of it.
        Chain = weights is null || Array.TrueForAll(weights, double.IsInteger)
            ? random => Chain(weights, random)
            : null,
        Rows = rows,
    };

    private static StudyView View(FreeStudyTerm term) =>
        new(Math.Min(term.UpperShare + term.LowerShare, 1), term.Shrunken) { InUpperTail = term.UpperShare };

    private FreeStudyTerm[] At(Parameters point)
    {
        var (population, terms) = (FreeTailModel.PopulationAt(point), new FreeStudyTerm[twins.Length]);
        for (var i = 0; i < terms.Length; i++)
        {
            var moved = population with { Mu = Location.Centre(point, rows[i]) };
            terms[i] = twins[i] < i ? terms[twins[i]] : prepared[i].At(moved);
        }

        return terms;
    }

    /// <summary>
    /// The chain's μ is that at the covariates' means, where it has its prior and depends least on the slopes.
    /// </summary>
    private IEnumerable<Parameters> Chain(double[]? weights, RandomStream random)
    {
        var (priors, meanRow) = (model.Priors, model.Location.MeanRow);
        IEnumerable<int> Copies(int study) => Enumerable.Repeat(study, (int)(weights?[study] ?? 1));
        int[] used = [.. Enumerable.Range(0, studies.Count).SelectMany(Copies)];
        var slopes = new FreeSlope[meanRow.Length];
        for (var j = 0; j < slopes.Length; j++)
        {
            var column = Array.ConvertAll(used, i => rows[i][j] - meanRow[j]);
            slopes[j] = new(column, priors.CoefficientScale / model.Location.Columns[j].Spread);
        }

        var counts = Array.ConvertAll(used, i => new BinomialKernel(studies[i].Events, studies[i].Total));
        var problem = new FreeTailProblem(counts, slopes, priors.Mu, priors.TauScale, priors.FreeTail);
        foreach (var draw in FreeTailChain.Draws(problem, random))
        {
            var mu = draw.Population.Mu;
            for (var j = 0; j < meanRow.Length; j++)
            {
                mu -= meanRow[j] * draw.Slopes[j];
            }

            yield return FreeTailModel.Point(model, draw.Population with { Mu = mu }, draw.Slopes);
        }
    }
}
