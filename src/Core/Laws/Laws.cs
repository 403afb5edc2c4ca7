using XtRem.Core;

namespace XtRem;

/// <summary>
/// Checks of any model at a point, for studies like some given ones. Each returns a value, so that any test framework
/// can assert on it. A sound model fails a check that draws data about once in a million seeds, or less.
/// </summary>
public static class Laws
{
    /// <summary>Checks every law at the model's estimates for a table.</summary>
    /// <inheritdoc cref="Check(ModelDefinition, IEnumerable{Study})"/>
    public static ValueList<LawResult> Check(ModelDefinition model, StudyTable table) =>
        Check(model, Require.Given(table).Studies);

    /// <summary>Checks every law at the model's estimates for some studies.</summary>
    /// <remarks>
    /// An estimate at an end of its range is moved halfway to the parameter's start. With no estimates, the starts
    /// serve.
    /// </remarks>
    public static ValueList<LawResult> Check(ModelDefinition model, IEnumerable<Study> studies)
    {
        var list = Require.Given(studies).ToValueList();
        return Check(LawCase.Typical(Require.Given(model).Likelihood(list)), list);
    }

    /// <summary>Checks every law at a point, in the order of <see cref="LawKind"/>.</summary>
    /// <param name="point">The parameters, which know their model. Those of a fit know its covariates too.</param>
    /// <param name="studies">Studies whose totals and covariates the checks use.</param>
    /// <param name="seed">The seed of the data that are drawn.</param>
    /// <exception cref="ArgumentException">There is no study, or the point is outside the model's range.</exception>
    /// <exception cref="ModelException">A user's function threw, or returned what it must not.</exception>
    public static ValueList<LawResult> Check(Parameters point, IEnumerable<Study> studies, long seed = 1)
    {
        var given = new LawCase(point, studies, seed);
        return
        [
            NormalisationLaw.Check(given),
            SimulatorLaw.Check(given),
            FactorizationLaw.Check(given),
            IdentifiabilityLaws.Local(given),
            IdentifiabilityLaws.Global(given),
            RecoveryLaw.Check(given),
        ];
    }

    /// <summary>A study's probabilities sum to 1 over its possible events. Totals are checked up to 2,000.</summary>
    public static LawResult Normalisation(Parameters point, IEnumerable<Study> studies) =>
        NormalisationLaw.Check(new(point, studies, seed: 1));

    /// <summary>Simulated counts have the likelihood's distribution, and simulated data a mean score of 0.</summary>
    /// <inheritdoc cref="Check(Parameters, IEnumerable{Study}, long)"/>
    public static LawResult Simulator(Parameters point, IEnumerable<Study> studies, long seed = 1) =>
        SimulatorLaw.Check(new(point, studies, seed));

    /// <summary>The log-likelihood is a sum over studies in any order, and splits into the declared blocks.</summary>
    /// <inheritdoc cref="Check(Parameters, IEnumerable{Study}, long)"/>
    public static LawResult Factorization(Parameters point, IEnumerable<Study> studies, long seed = 1) =>
        FactorizationLaw.Check(new(point, studies, seed));

    /// <summary>The expected information has full rank, or else the flat direction is named.</summary>
    /// <inheritdoc cref="Check(Parameters, IEnumerable{Study}, long)"/>
    public static LawResult LocalIdentifiability(Parameters point, IEnumerable<Study> studies, long seed = 1) =>
        IdentifiabilityLaws.Local(new(point, studies, seed));

    /// <summary>A search from scattered starts finds no distant point with the same distribution of data.</summary>
    /// <inheritdoc cref="Check(Parameters, IEnumerable{Study}, long)"/>
    public static LawResult GlobalIdentifiability(Parameters point, IEnumerable<Study> studies, long seed = 1) =>
        IdentifiabilityLaws.Global(new(point, studies, seed));

    /// <summary>Fits to ever more simulated studies approach the point that they were drawn from.</summary>
    /// <inheritdoc cref="Check(Parameters, IEnumerable{Study}, long)"/>
    public static LawResult Recovery(Parameters point, IEnumerable<Study> studies, long seed = 1) =>
        RecoveryLaw.Check(new(point, studies, seed));
}
