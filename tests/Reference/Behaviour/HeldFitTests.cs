using XtRem.Core;

namespace XtRem.Tests.Reference;

/// <summary>A table on which a quick search misses the held maximum.</summary>
public class HeldFitTests
{
    [Fact]
    public void A_held_fit_reaches_a_mode_whose_bulk_is_one_study()
    {
        Study[] studies = [new("A", 0, 8), new("B", 619, 728), new("C", 1220, 1493), new("D", 14, 22), new("E", 127, 133), new("F", 37, 39)];
        var region = new TailRegion(0.85, TailSide.Lower);
        var likelihood = Likelihood.XtGlmm(studies, region);

        // Any point that meets the constraint bounds the held maximum from below. The rival mode is 0.28 under this one.
        var witness = Parameters.XtGlmm(3.02, 0, region, new(2, 0.3127), 0.5);
        var held = Assert.IsType<FitOutcome.Fitted>(likelihood.FitAt(Target.Beta, 0.3127));
        Assert.True(held.LogLikelihood >= likelihood.LogLikelihood(witness) - 1e-6);
    }
}
