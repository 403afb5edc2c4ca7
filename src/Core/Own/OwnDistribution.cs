using static System.FormattableString;

namespace XtRem.Core;

/// <summary>A user's distribution of true rates, and what follows from it: a population, and a likelihood.</summary>
/// <param name="Source">The user's density, for errors.</param>
/// <param name="LogDensity">At a point, the log of the density of a logit.</param>
/// <param name="DrawLogit">Draws a logit.</param>
internal sealed record OwnDistribution(
    UserFunction Source,
    Func<Parameters, Func<double, double>> LogDensity,
    Func<Parameters, RandomSource, double> DrawLogit)
{
    // A mass further from 1 than this moves the log-likelihood of a hundred studies by a tenth.
    private const double MassError = 1e-3;

    public Population Population => new(DrawEvents)
    {
        LogProbability = (point, study) => ForStudy(study, () => LogProbability(Tabulate(point), study)),
        ChanceOfPassing = ChanceOfPassing,
        QuantileLogit = (point, probability) => Curve(point).Quantile(probability, point.Side),
    };

    /// <summary>
    /// The general likelihood, with one table of the density for all the studies that share a centre.
    /// </summary>
    public LikelihoodFunctions Bind(ModelDefinition model, ValueList<Study> studies) =>
        new CountLikelihood(model, studies, model.Location.Rows(studies)) { Improve = Improve }.Functions;

    private static T ForStudy<T>(Study study, Func<T> compute)
    {
        try
        {
            return compute();
        }
        catch (ModelException fault) when (fault.Study is null)
        {
            throw fault.For(study);
        }
    }

    private static double LogProbability(TabulatedDensity table, Study study) =>
        table.LogProbability(study.Events, study.Total);

    /// <summary>E[p | r, n] = (r + 1)/(n + 1) · P(r + 1 of n + 1)/P(r of n).</summary>
    private static StudyView Describe(TabulatedDensity table, Study study)
    {
        var (events, total) = (study.Events + 1.0, study.Total + 1.0);
        var mean = events / total * Math.Exp(table.LogProbability(events, total) - LogProbability(table, study));
        return new(InTail: null, double.IsNaN(mean) ? null : Math.Min(mean, 1));
    }

    private LikelihoodFunctions Improve(CountLikelihood data, LikelihoodFunctions general) => general with
    {
        Terms = point => ForEach(data, point, LogProbability),
        Describe = point => ForEach(data, point, Describe),
        Settle = Checked,
    };

    private T[] ForEach<T>(CountLikelihood data, Parameters point, Func<TabulatedDensity, Study, T> compute)
    {
        var tables = new Dictionary<double, TabulatedDensity>();
        T Compute(int index)
        {
            var row = data.Rows[index];
            var centre = row.Length == 0 ? 0 : Location.Centre(point, row);
            if (!tables.TryGetValue(centre, out var table))
            {
                table = tables[centre] = Tabulate(Location.Moved(point, row));
            }

            return compute(table, data.Studies[index]);
        }

        return [.. data.Studies.Select((study, index) => ForStudy(study, () => Compute(index)))];
    }

    /// <summary>A maximum means nothing unless the density is one there.</summary>
    private Optimum Checked(Optimum best)
    {
        var mass = best.Problem is null ? Tabulate(best.Point).Mass : 1;
        if (Math.Abs(mass - 1) <= MassError)
        {
            return best;
        }

        var deed = Invariant($"integrates to {mass:G6}, not to 1. It must return the log of the whole density that ")
            + "the simulator draws from, with its constant. A distribution with a point mass needs DefineByCounts.";
        throw new ModelException(Source.Name, $"{Source.Name} of {Source.Owner} {deed}", best.Point, null, null)
        {
            IsUnnormalised = true,
        };
    }

    private TabulatedDensity Tabulate(Parameters point)
    {
        var inside = CountModel.Inside(point);
        return TabulatedDensity.Of(LogDensity(inside), random => DrawLogit(inside, random));
    }

    private Func<Rate, double> ChanceOfPassing(Parameters point)
    {
        var curve = Curve(point);
        return rate => curve.Beyond(rate.Logit, point.Side);
    }

    private CumulativeCurve Curve(Parameters point) => new(Tabulate(point));

    private long DrawEvents(Parameters point, Study study, ref RandomStream random)
    {
        var source = new RandomSource(random.Split());
        var logit = ForStudy(study, () => DrawLogit(CountModel.Inside(point), source));
        return BinomialSampler.Draw(study.Total, Elementary.Expit(logit), Elementary.Expit(-logit), random.Split());
    }
}
