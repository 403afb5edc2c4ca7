using static XtRem.Core.ChainSpace;

namespace XtRem.Core;

/// <summary>
/// Where <c>xt-free</c>'s chain is. A move edits <see cref="Proposal"/>, and then calls <see cref="Try"/>.
/// </summary>
internal sealed class ChainPoint
{
    private readonly ChainSpace space;
    private readonly SampledLikelihood likelihood;
    private double logPrior, logLikelihood;

    public ChainPoint(ChainSpace space, SampledLikelihood likelihood, double[] start)
    {
        (this.space, this.likelihood) = (space, likelihood);
        (Current, Proposal, Population) = (start, [.. start], PopulationAt(start));
        logPrior = space.LogPrior(start, Population.Tau);
        logLikelihood = likelihood.Propose(Population, start.AsSpan(Slopes));
        likelihood.Accept();
    }

    public double[] Current { get; }

    /// <summary>The same as <see cref="Current"/> between moves.</summary>
    public double[] Proposal { get; }

    public FreePopulation Population { get; private set; }

    public void RenewNoise(ref RandomStream random) => logLikelihood = likelihood.Renew(ref random);

    /// <summary>Accepts or rejects the proposal, given the log of its Hastings ratio.</summary>
    public bool Try(double logHastings, ref RandomStream random)
    {
        var population = PopulationAt(Proposal);
        var prior = space.LogPrior(Proposal, population.Tau);
        if (prior + logHastings > double.NegativeInfinity)
        {
            var slopes = Proposal.AsSpan(Slopes);
            var value = likelihood.Propose(population, slopes.SequenceEqual(Current.AsSpan(Slopes)) ? [] : slopes);
            if (value - logLikelihood + (prior - logPrior) + logHastings > -random.Exponential())
            {
                likelihood.Accept();
                (Population, logPrior, logLikelihood) = (population, prior, value);
                Proposal.AsSpan().CopyTo(Current);
                return true;
            }
        }

        Current.AsSpan().CopyTo(Proposal);
        return false;
    }

    /// <summary>Changes the proposal's gaps so that its tails start where they do now. The Jacobian is 1.</summary>
    public void HoldTailStarts()
    {
        var shift = Proposal[Mu] - Current[Mu];
        var widening = FreePopulation.BulkEdge * (Math.Exp(Proposal[LogTau]) - Population.Tau);
        Proposal[Upper + Gap] -= Population.Upper.Exists ? widening + shift : 0;
        Proposal[Lower + Gap] -= Population.Lower.Exists ? widening - shift : 0;
    }

    /// <summary>
    /// Changes the proposal's μ and τ so that all studies' logits keep about their mean and variance, and gives the log
    /// of the Jacobian; −∞ where no τ can.
    /// </summary>
    public double HoldMoments()
    {
        var (before, after) = (RoughMoments.Of(Population), RoughMoments.Of(PopulationAt(Proposal)));
        var tau = after.TauAt(before, Population.Tau);
        if (!(tau > 0))
        {
            return double.NegativeInfinity;
        }

        Proposal[LogTau] = Math.Log(tau);
        Proposal[Mu] += before.Shift(Population.Tau) - after.Shift(tau);
        return Math.Log(before.Growth(Population.Tau) / after.Growth(tau));
    }
}
