// Checks the laws on a model of one's own at points that FsCheck draws, and prints what they say of a flawed one.
// From the repository's root: dotnet run examples/invariant.cs
#:project ../src/Core/XtRem.Core.csproj
#:package FsCheck
#:property PublishAot=false

using FsCheck;
using FsCheck.Fluent;
using MathNet.Numerics.Distributions;
using XtRem;

Study[] studies = [new("A", 5, 120), new("B", 9, 80), new("C", 31, 400)];

ModelDefinition Laplacian(double drawnScale) => CountModel.Define(
    "laplace",
    [Parameter.Real("mu"), Parameter.Positive("b")],
    logDensity: (p, logit) => Laplace.PDFLn(p["mu"], p["b"], logit),
    drawLogit: (p, random) => p["mu"] + (drawnScale * p["b"] * Math.Log(random.Uniform() / random.Uniform())));

var points =
    from mu in Gen.Choose(-50, 0)
    from b in Gen.Choose(1, 15)
    select Laplacian(drawnScale: 1).At(mu / 10.0, b / 10.0);

Prop.ForAll(points.ToArbitrary(), point =>
{
    LawResult[] results = [Laws.Normalisation(point, studies), Laws.Simulator(point, studies)];
    return results.All(result => !result.IsBroken).Label(string.Join("\n", results.AsEnumerable()));
}).Check(Config.QuickThrowOnFailure.WithMaxTest(10).WithReplay(111, 223));

// This simulator spreads its logits a fifth wider than the density says.
Console.WriteLine(Laws.Simulator(Laplacian(drawnScale: 1.2).At(-3, 0.5), studies));
