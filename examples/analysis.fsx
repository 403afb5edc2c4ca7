// The same library from F#. From the repository's root: dotnet build src/Cli && dotnet fsi examples/analysis.fsx
#I "../src/Cli/bin/Debug/net10.0"
#r "MathNet.Numerics.dll"
#r "XtRem.Core.dll"
#r "XtRem.Inference.dll"
#r "XtRem.dll"
#r "XtRem.Tables.dll"

open XtRem
open XtRem.Core
open XtRem.Tables

let table = TableReader.Read "examples/infarction-deaths.csv"
let fit = MetaAnalysis.Of(table).WithThreshold(0.2).Fit()

printfn "%O" (fit.Interval Target.Proportion)
printfn "%O" (fit.Interval(Target.TailQuantile 0.9, Method.Bootstrap(seed = 7L)))
printfn "%O" (fit.Draws(Method.Posterior()).Interval(fun p -> sqrt p.Tau2))

// The core reports statistical failure as a value.
match Likelihood.Glmm(table.Studies).Fit() with
| :? FitOutcome.Fitted as best -> printfn "%O" best.Parameters
| failure -> printfn "%O" failure

// A model of one's own: true logits have a logistic distribution.
let logistic =
    CountModel.Define(
        "logistic",
        [ Parameter.Real "mu"; Parameter.Positive "s" ],
        logDensity = (fun p logit ->
            let z = abs (logit - p["mu"]) / p["s"]
            -z - 2.0 * log (1.0 + exp -z) - log p["s"]),
        drawLogit = (fun p random ->
            let u = random.Uniform()
            p["mu"] + p["s"] * log (u / (1.0 - u))))

let own = MetaAnalysis.Of(table).Fit logistic
printfn "%O" own.Parameters
printfn "%O" (own.Interval(Target.Of("sd", fun (p: Parameters) -> p["s"] * System.Math.PI / sqrt 3.0)))

for result in Laws.Check(logistic, table) do
    if result.IsBroken then failwith result.Message else printfn "%O" result
