namespace XtRem;

/// <summary>The laws that a model should obey.</summary>
public enum LawKind
{
    /// <summary>A study's probabilities sum to 1 over its possible events.</summary>
    Normalisation,

    /// <summary>Simulated data have the likelihood's distribution, and a mean score of 0.</summary>
    Simulator,

    /// <summary>The log-likelihood is a sum over studies in any order, and splits into the declared blocks.</summary>
    Factorization,

    /// <summary>The expected information has full rank.</summary>
    LocalIdentifiability,

    /// <summary>No distant point gives the same distribution of data.</summary>
    GlobalIdentifiability,

    /// <summary>Estimates approach the truth as studies are added.</summary>
    Recovery,
}

/// <summary>How the check of a law ended.</summary>
public enum Verdict
{
    /// <summary>No counter-example was found.</summary>
    Held,

    /// <summary>The law says nothing of this model, or cannot be checked until another law holds.</summary>
    DoesNotApply,

    /// <summary>There is a counter-example.</summary>
    Broken,
}

/// <summary>What the check of one law found.</summary>
public sealed record LawResult
{
    private LawResult(LawKind law, Verdict verdict, string message, CounterExample? counterExample) =>
        (Law, Verdict, Message, CounterExample) = (law, verdict, message, counterExample);

    /// <summary>The law.</summary>
    public LawKind Law { get; }

    /// <summary>Whether it held.</summary>
    public Verdict Verdict { get; }

    /// <summary>What was checked, why the law does not apply, or what is wrong.</summary>
    public string Message { get; }

    /// <summary>Where the law is broken, the smallest case that was found to break it; otherwise null.</summary>
    public CounterExample? CounterExample { get; }

    /// <summary>Whether there is a counter-example.</summary>
    public bool IsBroken => Verdict == Verdict.Broken;

    /// <summary>The law, the verdict and the message.</summary>
    public override string ToString() => Verdict switch
    {
        Verdict.Held => $"{Law} held. {Message}",
        Verdict.DoesNotApply => $"{Law} does not apply. {Message}",
        Verdict.Broken => $"{Law} is broken. {Message}",
    };

    internal static LawResult Held(LawKind law, string message) => new(law, Verdict.Held, message, null);

    internal static LawResult DoesNotApply(LawKind law, string reason) => new(law, Verdict.DoesNotApply, reason, null);

    internal static LawResult Broken(LawKind law, string fault, CounterExample example) =>
        new(law, Verdict.Broken, fault, example);
}

/// <summary>A case that breaks a law.</summary>
/// <param name="Point">The parameters.</param>
/// <param name="Studies">The studies. Where the law draws or sums over events, only their design matters.</param>
public sealed record CounterExample(Parameters Point, ValueList<Study> Studies)
{
    /// <summary>A second point, where the fault needs one: a twin, an estimate, or one that the data prefer.</summary>
    public Parameters? Other { get; init; }

    /// <summary>The parameters at fault, where the law can tell, such as those of a flat direction.</summary>
    public ValueList<string> Names { get; init; } = [];
}
