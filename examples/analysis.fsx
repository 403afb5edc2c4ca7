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
