using MathNet.Numerics.Distributions;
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
        var studies = MetaAnalysis.Of(TableReader.Read("examples/catheter-infections.csv"));
        var ours = studies.Pool().Analyses[0].Fits[0];
        Console.WriteLine(ours.Find(Target.OverallQuantile(0.5)));
        var published = studies.WithThreshold(0.09).Fit();
        Console.WriteLine(published.Interval(Target.Proportion, Method.Bootstrap()));
    }

    public void WorkedAnalysis()
    {
        var result = MetaAnalysis.Of(TableReader.Read("examples/infarction-deaths.csv")).Pool();
        var fit = result.Analyses[0].Fits[0];
        Console.WriteLine(fit.Find(Target.OverallQuantile(0.5)));
        Console.WriteLine(fit.Find(Target.OverallQuantile(0.9)));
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

    public void ReadingOutcomes()
    {
        var text = """
            study;harm;dose;events;total
            A;rash;2,5;3;47
            B;rash;10;12;180
            A;cough;2,5;1;47
            B;cough;10;9;180
            """;
        var stream = new MemoryStream(System.Text.Encoding.UTF8.GetBytes(text));
        var outcomes = TableReader.ReadOutcomes(stream, new TableOptions { Each = "harm" });
        Console.WriteLine(outcomes[0].Table!.Studies[0].Find("dose"));

        var result = OutcomeAnalysis.Run(outcomes, analysis => analysis.WithModels(Model.Glmm));
        foreach (var analysis in result.Analyses)
        {
            Console.WriteLine($"{analysis.Outcome}: {analysis.Events}/{analysis.Total}");
        }
    }

    public void WritingReports()
    {
        var result = MetaAnalysis.Of(TableReader.Read("examples/catheter-infections.csv")).WithCurves().Pool();
        var options = new ReportOptions { Per = 1000 };
        ReportFile.Write(Path.Combine(Directory.CreateTempSubdirectory().FullName, "report.html"), HtmlReport.RenderWith(result, options));
        Console.Write(TextReport.RenderAnswer(result, options));
    }

    public void OwnSimulation()
    {
        var design = Scenario.S2 with { Name = "mine", StudyCount = 12, Sizes = StudySizes.Uniform(50, 400) };
        var result = Simulation.Of(design).WithModels(Model.XtRem).WithTargets(TargetKind.Mu).WithRuns(200).Run();
        Console.WriteLine(result);
    }

    public void OwnModel()
    {
        var student = CountModel.Define(
            "student-t",
            [Parameter.Real("mu"), Parameter.Positive("tau")],
            logDensity: (p, logit) => StudentT.PDFLn(p["mu"], p["tau"], 4, logit), // from MathNet.Numerics
            drawLogit: (p, random) => p["mu"] + (p["tau"] * random.StudentT(4)));

        var table = TableReader.Read("examples/catheter-infections.csv");
        var fit = MetaAnalysis.Of(table).Fit(student);
        Console.WriteLine($"{fit.LogLikelihood:F3}");
        Console.WriteLine(fit.Interval(Target.Parameter("tau")));
        Console.WriteLine(fit.Interval(Target.Of("high", p => p["mu"] + (2 * p["tau"]))));
        Console.WriteLine(fit.Interval(Target.OverallQuantile(0.9)));
    }

    public void OwnLaws()
    {
        // Two equal classes of study, at the logits a and b.
        double Chance(double logit, Study study) =>
            Binomial.PMF(1 / (1 + Math.Exp(-logit)), (int)study.Total, (int)study.Events);
        var classes = CountModel.DefineByCounts(
            "two-classes",
            [Parameter.Real("a"), Parameter.Real("b")],
            logLikelihood: (p, study) => Math.Log((Chance(p["a"], study) + Chance(p["b"], study)) / 2),
            drawEvents: (p, study, random) =>
                random.Binomial(study.Total, 1 / (1 + Math.Exp(-p[random.Uniform() < 0.5 ? "a" : "b"]))));

        var studies = TableReader.Read("examples/catheter-infections.csv").Studies;
        foreach (var result in Laws.Check(classes.At(-4, -2), studies))
        {
            Console.WriteLine(result);
        }
    }

    public void OwnGenerator()
    {
        // Small studies have higher rates, which glmm does not know.
        Study Draw(RandomSource random, long total) =>
            new("", random.Binomial(total, 1 / (1 + Math.Exp(3 - (20.0 / total) - (0.4 * random.Normal())))), total);
        var skewed = Scenario.Of("skewed", random => Enumerable.Range(1, 20).Select(i => Draw(random, 20 * i)))
            .WithTruth(Target.Mu, -3);
        Console.WriteLine(Simulation.Of(skewed).WithModels(Model.Glmm).WithTargets(TargetKind.Mu).WithRuns(200).Run());
    }

    public void FlatForms()
    {
        var analysis = MetaAnalysis.Of(TableReader.Read("examples/catheter-infections.csv")).WithModels(Model.Glmm);
        foreach (var row in analysis.WithQuantiles().Run().Rows())
        {
            Console.WriteLine($"{row.Model} {row.Target} {row.Method} {row.Value:F3} {row.Lower:F3} {row.Upper:F3}");
        }

        var columns = analysis.Fit().Draws(Method.Percentile(199)).Columns();
        Console.WriteLine($"{string.Join(", ", columns.Keys)}: {columns["mu"].Length} draws");
    }
}
