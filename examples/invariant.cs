// Checks a law of the public likelihoods with FsCheck: xt-rem's log-likelihood is rem's for the bulk plus the GPD's for the tail.
// From the repository's root: dotnet run examples/invariant.cs
#:project ../src/Core/XtRem.Core.csproj
#:package FsCheck
#:property PublishAot=false

using FsCheck;
using FsCheck.Fluent;
using XtRem;
using XtRem.Core;

var region = new TailRegion(0.09);
var tail = new GeneralizedPareto(shape: 0.3, scale: 0.05);
var tables = Gen.ArrayOf(
    from total in Gen.Choose(1, 500)
    from events in Gen.Choose(0, total / 5)
    select new Study("", events, total));

Prop.ForAll(tables.ToArbitrary(), studies =>
{
    var inTail = studies.ToLookup(study => region.Contains(study.Proportion));
    var whole = Likelihood.XtRem(studies, region).LogLikelihood(Parameters.XtRem(mu: -3, tau2: 0.2, region, tail, tailShare: 0.1));
    var parts = Likelihood.Rem(inTail[false]).LogLikelihood(Parameters.Rem(mu: -3, tau2: 0.2))
        + inTail[true].Sum(study => tail.LogDensity(region.Excess(study.Proportion)));
    return Math.Abs(whole - parts) < 1e-9;
}).Check(Config.QuickThrowOnFailure.WithReplay(111, 223));
