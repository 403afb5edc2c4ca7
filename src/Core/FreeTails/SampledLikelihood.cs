using System.Numerics;
using System.Runtime.CompilerServices;

namespace XtRem.Core;

/// <summary>
/// An unbiased estimate of <c>xt-free</c>'s likelihood, up to a constant, whose random numbers are part of a chain's
/// state. A chain that uses it has the exact posterior (Andrieu and Roberts 2009). The numbers are held while the
/// parameters move, so the noise cancels from the ratios, and are renewed study by study, so it does not add up.
/// </summary>
internal sealed class SampledLikelihood
{
    private const int Bulk = 0, Upper = 1, Lower = 2;
    private readonly StudyLanes[] studies, mirrored;
    private readonly double[][] columns;
    private readonly double[] counted, uniforms;
    private readonly Vector<double>[] scratch;
    private readonly Part[] parts;
    private Vector<double>[] logs, proposedLogs, offsets, proposedOffsets;
    private FreePopulation current, proposed;
    private bool slopesMoved;

    public SampledLikelihood(FreeTailProblem problem, ref RandomStream random)
    {
        studies = StudyLanes.Of(problem.Studies);
        mirrored = Array.ConvertAll(studies, block => block.Mirror);
        (counted, uniforms) = (Lanes.Weights(problem.Studies.Length), Lanes.Weights(problem.Studies.Length));
        columns = [.. problem.Slopes.Select(slope => Lanes.Weights(slope.Column.Length, slope.Column))];
        Vector<double>[] Column() => new Vector<double>[studies.Length];
        (scratch, logs, proposedLogs, offsets, proposedOffsets) = (Column(), Column(), Column(), Column(), Column());
        parts = [new(studies.Length), new(studies.Length), new(studies.Length)];
        for (var part = 0; part < parts.Length; part++)
        {
            DrawNoise(part, parts[part].Noise, ref random);
        }
    }

    /// <summary>
    /// The log of the estimate at a proposal. Only the parts that differ from the current ones are computed.
    /// The slopes are empty where they have not moved.
    /// </summary>
    public double Propose(in FreePopulation population, ReadOnlySpan<double> slopes)
    {
        (proposed, slopesMoved) = (population, !slopes.IsEmpty);
        if (slopesMoved)
        {
            SetProposedOffsets(slopes);
        }

        for (var index = 0; index < parts.Length; index++)
        {
            var (part, place) = (parts[index], PlaceOf(index, population));
            part.Moved = slopesMoved || !place.IsAt(part.Place);
            if (part.Moved)
            {
                Weigh(index, population, part.Noise, slopesMoved ? proposedOffsets : offsets);
            }
        }

        return Mix(population);
    }

    /// <summary>Makes the last proposal current.</summary>
    public void Accept()
    {
        (current, logs, proposedLogs) = (proposed, proposedLogs, logs);
        (offsets, proposedOffsets) = slopesMoved ? (proposedOffsets, offsets) : (offsets, proposedOffsets);
        for (var index = 0; index < parts.Length; index++)
        {
            if (parts[index] is { Moved: true } part)
            {
                (part.Weights, part.ProposedWeights) = (part.ProposedWeights, part.Weights);
                part.Place = PlaceOf(index, current);
            }
        }
    }

    /// <summary>
    /// Offers each study new random numbers in a Metropolis step of its own, and gives the new log estimate.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Renew(ref RandomStream random)
    {
        for (var index = 0; index < parts.Length; index++)
        {
            DrawNoise(index, parts[index].ProposedNoise, ref random);
            Weigh(index, current, parts[index].ProposedNoise, offsets);
            parts[index].Moved = true;
        }

        Mix(current);
        var thresholds = DrawUniforms(ref random);
        var total = Vector<double>.Zero;
        for (var i = 0; i < studies.Length; i++)
        {
            var taken = Vector.LessThan(Lanes.Log(thresholds[i]), proposedLogs[i] - logs[i]);
            logs[i] = Vector.ConditionalSelect(taken, proposedLogs[i], logs[i]);
            total += logs[i] * Lanes.Of(counted)[i];
            foreach (var part in parts)
            {
                part.Take(i, taken);
            }
        }

        return Vector.Sum(total);
    }

    private static Place PlaceOf(int part, in FreePopulation population) => part switch
    {
        Bulk => new(population.Mu, population.Tau, 0),
        Upper when population.Upper.Exists => new(population.UpperStart, population.Upper.Beta, population.Upper.Xi),
        Lower when population.Lower.Exists => PlaceOf(Upper, population.Mirror),
        _ => default,
    };

    private void Weigh(int part, in FreePopulation population, Noise[] noise, Vector<double>[] shifts)
    {
        var weights = parts[part].ProposedWeights;
        if (part == Bulk)
        {
            PartSample.Bulk(studies, shifts, noise, population.Mu, population.Tau, scratch, weights);
            return;
        }

        var (seen, counts, sign) = part == Upper ? (population, studies, 1) : (population.Mirror, mirrored, -1);
        if (seen.Upper.Exists)
        {
            PartSample.Tail(counts, shifts, sign, noise, seen.UpperStart, seen.Upper, scratch, weights);
        }
    }

    /// <summary>
    /// Adds up the parts for each study. A tail that does not exist stands in as the bulk, with no weight.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Mix(in FreePopulation population)
    {
        var bulk = parts[Bulk].Latest;
        var upper = population.Upper.Exists ? parts[Upper].Latest : bulk;
        var lower = population.Lower.Exists ? parts[Lower].Latest : bulk;
        for (var i = 0; i < studies.Length; i++)
        {
            var top = Vector.MaxNative(bulk[i].Exponent, Vector.MaxNative(upper[i].Exponent, lower[i].Exponent));
            proposedLogs[i] = top;
            scratch[i] = (bulk[i].Factor * population.BulkWeight * Lanes.Exp(bulk[i].Exponent - top))
                + (upper[i].Factor * population.Upper.Weight * Lanes.Exp(upper[i].Exponent - top))
                + (lower[i].Factor * population.Lower.Weight * Lanes.Exp(lower[i].Exponent - top));
        }

        var total = Vector<double>.Zero;
        var isStudy = Lanes.Of(counted);
        for (var i = 0; i < studies.Length; i++)
        {
            proposedLogs[i] += Lanes.Log(scratch[i]);
            total += proposedLogs[i] * isStudy[i];
        }

        return Vector.Sum(total);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetProposedOffsets(ReadOnlySpan<double> slopes)
    {
        Array.Clear(proposedOffsets);
        for (var j = 0; j < slopes.Length; j++)
        {
            var column = Lanes.Of(columns[j]);
            for (var i = 0; i < column.Length; i++)
            {
                proposedOffsets[i] += column[i] * slopes[j];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawNoise(int part, Noise[] noise, ref RandomStream random)
    {
        var drawn = DrawUniforms(ref random);
        for (var i = 0; i < noise.Length; i++)
        {
            noise[i] = part == Bulk ? PartSample.BulkNoise(drawn[i]) : PartSample.TailNoise(drawn[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<Vector<double>> DrawUniforms(ref RandomStream random)
    {
        for (var i = 0; i < uniforms.Length; i++)
        {
            uniforms[i] = random.Uniform();
        }

        return Lanes.Of(uniforms);
    }

    /// <summary>All that a part's weights depend on, but for the slopes and the noise.</summary>
    private readonly record struct Place(double Location, double Scale, double Shape)
    {
        // A move that holds a tail's start changes its gap to do so, and so keeps the start only to rounding.
        private const double Rounding = 1e-13;

        public bool IsAt(Place other) =>
            Math.Abs(Location - other.Location) < Rounding && Scale == other.Scale && Shape == other.Shape;
    }

    /// <summary>One part's noise and weights, as they are and as proposed.</summary>
    private sealed class Part(int length)
    {
        public Noise[] Noise { get; } = new Noise[length];

        public Noise[] ProposedNoise { get; } = new Noise[length];

        public ImportanceWeight[] Weights { get; set; } = new ImportanceWeight[length];

        public ImportanceWeight[] ProposedWeights { get; set; } = new ImportanceWeight[length];

        public Place Place { get; set; }

        public bool Moved { get; set; }

        public ImportanceWeight[] Latest => Moved ? ProposedWeights : Weights;

        /// <summary>Takes the proposed noise and weights in some lanes of one vector.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Take(int i, Vector<long> lanes)
        {
            Noise[i] = new(
                Vector.ConditionalSelect(lanes, ProposedNoise[i].Value, Noise[i].Value),
                Vector.ConditionalSelect(lanes, ProposedNoise[i].Factor, Noise[i].Factor),
                Vector.ConditionalSelect(lanes, ProposedNoise[i].Exponent, Noise[i].Exponent),
                Vector.ConditionalSelect(lanes, ProposedNoise[i].Below, Noise[i].Below));
            Weights[i] = new(
                Vector.ConditionalSelect(lanes, ProposedWeights[i].Factor, Weights[i].Factor),
                Vector.ConditionalSelect(lanes, ProposedWeights[i].Exponent, Weights[i].Exponent));
        }
    }
}
