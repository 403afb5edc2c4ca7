using XtRem.Core;
using XtRem.Reports;
using XtRem.Tables;

namespace XtRem.Tests.Manual;

/// <summary>The manual's C# blocks, word for word, so that they are compiled and run. Here <c>Console</c> collects what they print.</summary>
internal sealed class Snippets
{
    public StringWriter Console { get; } = new(System.Globalization.CultureInfo.InvariantCulture) { NewLine = "\n" };

    public void FiveLines()
    {
        var table = TableReader.Read("examples/catheter-infections.csv");
        var fit = MetaAnalysis.Of(table).WithThreshold(0.09).Fit();
        Console.WriteLine(fit.Parameters);
        Console.WriteLine(fit.Interval(Target.Proportion));
        Console.WriteLine(fit.Interval(Target.TailQuantile(0.9), Method.Bootstrap(seed: 7)));
    }

    public void WorkedAnalysis()
    {
        var result = MetaAnalysis.Of(TableReader.Read("examples/infarction-deaths.csv"))
            .WithThreshold(0.2)
            .WithModels(Model.XtGlmm, Model.Glmm)
            .WithIntervals(Method.Posterior())
            .Run();
        Console.WriteLine(result.Analyses[0].Find(Model.Glmm)!.Find(Target.Proportion));
    }

    public void CurvesAndDraws()
    {
        var fit = MetaAnalysis.Of(TableReader.Read("examples/infarction-deaths.csv")).WithThreshold(0.2).Fit();
        var curve = fit.Profile(Target.Tau2);
        var draws = fit.Draws(Method.Posterior());
        Console.WriteLine($"{curve.Interval}, cut off at {curve.Cutoff:F2}");
        Console.WriteLine(draws.Interval(p => p.TailQuantile(0.9) - p.Proportion));
    }

    public void PureCore()
    {
        var likelihood = Likelihood.Rem([new("A", 5, 119), new("B", 116, 170)]);
        Console.WriteLine($"{likelihood.LogLikelihood(Parameters.Rem(mu: -1, tau2: 4)):F4}");
        if (likelihood.Fit() is FitOutcome.Fitted best)
        {
            Console.WriteLine($"{best.LogLikelihood:F4} at {best.Parameters}");
        }
    }

    public void ReadingTables()
    {
        var table = TableReader.Read("examples/catheter-infections.csv", new TableOptions { Events = "events", Total = "total" });
        Console.WriteLine($"{table.Studies.Count} studies; rows left out: {table.SkippedRows}; notices: {table.Notices}");
    }

    public void WritingReports()
    {
        var result = MetaAnalysis.Of(TableReader.Read("examples/catheter-infections.csv")).WithThreshold(0.09).WithCurves().Run();
        ReportFile.Write(Path.Combine(Directory.CreateTempSubdirectory().FullName, "report.html"), HtmlReport.Render(result));
        foreach (var figure in Figures.Of(result))
        {
            Console.WriteLine(figure.FileName); // also Svg, Caption and AlternativeText
        }
    }

    public void OwnSimulation()
    {
        var design = Scenario.S2 with { Name = "mine", StudyCount = 12, Sizes = StudySizes.Uniform(50, 400) };
        var result = Simulation.Of(design).WithModels(Model.XtRem).WithTargets(TargetKind.Mu).WithRuns(200).Run();
        Console.WriteLine(result);
    }
}
