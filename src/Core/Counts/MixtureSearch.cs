namespace XtRem.Core;

/// <summary>
/// The search for the maxima of <c>xt-glmm</c>. Starts are chosen and climbed with the rough tail, and the climbs that
/// matter are finished with the exact one. So the rough rule's error can only lose a mode, never misstate its height.
/// </summary>
internal sealed class MixtureSearch
{
    /// <summary>A tail that gains no more than the integrals' error is no tail.</summary>
    public const double NoGain = 1e-7;

    // A quick search finishes the climbs that come this near the best, which is several times the rough rule's error.
    private const double Contends = 0.05, ContendsPerStudy = 0.001;

    private readonly ModelDefinition model;
    private readonly TailSample exact;
    private readonly TailSpace space;
    private readonly TailTable rough;
    private readonly MixtureStarts starts;

    public MixtureSearch(ModelDefinition model, TailSample exact, TailSpace space)
    {
        (this.model, this.exact, this.space) = (model, exact, space);
        rough = new(exact, space);
        starts = new(exact.Sample, space, rough);
    }

    /// <summary>
    /// The local maxima under any of some constraints, the highest first; in a quick search, only those near the top.
    /// The fit without a tail is always among them where it is allowed.
    /// </summary>
    public List<Optimum> Modes(List<CountConstraint> constraints, Parameters? hint, SearchEffort effort)
    {
        var first = constraints.FirstOrDefault() ?? CountConstraint.None;
        var plain = new GlmmLikelihood(model, exact.Sample).Search(first.Mu, first.Tau2, effort);
        var needsTail = first.Share > 0;
        var modes = new List<Optimum>();
        var best = needsTail ? double.NegativeInfinity : plain[0].LogLikelihood;
        var margin = Contends + (ContendsPerStudy * exact.Sample.Count);
        foreach (var (climb, near) in Approaches(constraints, plain[0].Point, hint, effort))
        {
            if (effort == SearchEffort.Quick && (near.LogLikelihood < best - margin || near.Point.TailShare == 0))
            {
                continue;
            }

            var mode = climb.Polish();
            var gains = mode.Point.TailShare > 0 && Math.Abs(mode.LogLikelihood - plain[0].LogLikelihood) >= NoGain;
            if ((needsTail || gains) && !modes.Exists(climb.IsClosingOn))
            {
                modes.Add(mode);
                best = Math.Max(best, mode.LogLikelihood);
            }
        }

        modes.AddRange(needsTail ? [] : plain);
        modes.Sort((a, b) => b.LogLikelihood.CompareTo(a.LogLikelihood));
        return modes;
    }

    /// <summary>The climbs that reach distinct modes of the rough surface, the highest first.</summary>
    private List<(CountClimb Climb, Optimum Near)> Approaches(
        List<CountConstraint> constraints, Parameters plain, Parameters? hint, SearchEffort effort)
    {
        var surface = new CountSurface(model, exact, space);
        var known = new List<Optimum>();
        var climbs = new List<(CountClimb Climb, Optimum Near)>();
        foreach (var held in constraints.Where(constraint => constraint.Share != 0))
        {
            foreach (var start in starts.Choose(held, plain, hint, effort))
            {
                var climb = new CountClimb(surface, start, held, effort, rough);
                if (climb.Approach(known) is { } near)
                {
                    known.Add(near);
                    climbs.Add((climb, near));
                }
            }
        }

        climbs.Sort((a, b) => b.Near.LogLikelihood.CompareTo(a.Near.LogLikelihood));
        return climbs;
    }
}
