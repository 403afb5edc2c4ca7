namespace XtRem.Core;

/// <summary>The functions of a model on data that are drawn from it.</summary>
internal delegate LikelihoodFunctions Simulator(Parameters point, ref RandomStream random);

/// <summary>A held fit: a target, its value on its natural scale, and a place to start from.</summary>
/// <returns>Null where the route does not serve the target.</returns>
internal delegate Optimum? HeldSearch(Target target, double natural, Parameters? hint);

/// <summary>Each study's log-likelihood, and its derivative in each of the point's values, study after study.</summary>
internal readonly record struct StudyScores(double[] Terms, double[] Derivatives);

/// <summary>What a model says of one study: its probability of being in a tail, and its shrunken proportion.</summary>
internal readonly record struct StudyView(double? InTail, double? Shrunken)
{
    /// <summary>
    /// Where there is a tail on each side, the part of <see cref="InTail"/> that the upper one gives.
    /// </summary>
    public double? InUpperTail { get; init; }
}

/// <summary>
/// A model on given data, as a record of pure functions. The required ones are all that inference needs. The rest are
/// faster or better routes: where one is null, or returns null, <see cref="Likelihood"/> takes the general one.
/// </summary>
internal sealed record LikelihoodFunctions(ModelDefinition Model, int StudyCount)
{
    /// <summary>Each study's log-likelihood, without its weight.</summary>
    public required Func<Parameters, double[]> Terms { get; init; }

    public required Simulator Draw { get; init; }

    /// <summary>The same with one weight for each study.</summary>
    public required Func<double[], LikelihoodFunctions> Reweight { get; init; }

    /// <summary>The studies' weights, perhaps padded; null where each is 1.</summary>
    public double[]? Weights { get; init; }

    /// <summary>What rules out a fit before any search.</summary>
    public FitProblem? Obstacle { get; init; }

    /// <summary>The weighted sum of the terms.</summary>
    public Func<Parameters, double>? Evaluate { get; init; }

    /// <summary>The terms with their analytic derivatives.</summary>
    public Func<Parameters, StudyScores>? Scores { get; init; }

    /// <summary>What the part of the data that the likelihood takes as given loses at a point, 0 at its best.</summary>
    public Func<Parameters, double>? Loss { get; init; }

    /// <summary>Good places for the general search to start, the likeliest first.</summary>
    public Func<IEnumerable<Parameters>>? Starts { get; init; }

    /// <summary>
    /// The global maximum, by a search that is quick enough for replicates. It may start from a hint.
    /// </summary>
    public Func<Parameters?, Optimum>? Maximise { get; init; }

    /// <summary>Every local maximum, the highest first, by the most thorough search.</summary>
    public Func<IReadOnlyList<Optimum>>? Modes { get; init; }

    /// <summary>Puts a maximum of the general search in its final form, and marks one that is no estimate.</summary>
    public Func<Optimum, Optimum>? Settle { get; init; }

    public IReplicates? Replicates { get; init; }

    public HeldSearch? Hold { get; init; }

    /// <summary>A more thorough search than <see cref="Hold"/>, where that one can miss.</summary>
    public HeldSearch? HoldThoroughly { get; init; }

    /// <summary>A target's range and coordinate, suited to these data.</summary>
    public Func<Target, SearchAxis?>? Axis { get; init; }

    /// <summary>The factor of the likelihood that a target depends on, where that is not the whole.</summary>
    public Func<Target, LikelihoodFunctions?>? Factor { get; init; }

    public Func<Parameters, IEnumerable<StudyView>>? Describe { get; init; }

    /// <summary>One Markov chain on the posterior: its draws after warm-up, without end.</summary>
    public Func<RandomStream, IEnumerable<Parameters>>? Chain { get; init; }

    /// <summary>In a count model, each study's row of the regression.</summary>
    public double[][]? Rows { get; init; }

    /// <summary>The logits of the studies that follow the normal approximation, where any do.</summary>
    public NormalSample? NormalBulk { get; init; }

    /// <summary>The observed excesses over the threshold, where the model takes them as exact.</summary>
    public ExcessSample? Excesses { get; init; }

    /// <summary>The counts, where the model integrates a normal bulk against them.</summary>
    public CountSample? Counts { get; init; }
}
