using XtRem.Reports;

namespace XtRem.Tests.Cli;

public class CsvTests
{
    [Fact]
    public void An_analysis_has_the_released_columns()
    {
        var lines = CsvReport.Render(Examples.Analysis()).Split('\n');

        Assert.Equal(
            [
                "group,model,target,probability,value,atBound,method,level,lower,upper,lowerStatus,upperStatus,median,tail,threshold,tailCount,part,omittedIndex,omittedLabel,outcome,coefficient",
                "rash,xt-glmm,proportion,,0.031,false,posterior,0.95,0.021,0.043,found,found,0.032,upper,0.09,1,fit,,,,",
                "rash,xt-glmm,mu,,-3.4,false,profile,0.95,,,unbounded,failed,,upper,0.09,1,fit,,,,",
                "rash,xt-glmm,xi,,-0.5,true,,,,,,,,upper,0.09,1,fit,,,,",
                "rash,xt-glmm,beta,,,false,,,,,,,,upper,0.09,1,fit,,,,",
                "rash,xt-glmm,tailQuantile,0.9,0.1896,false,profile,0.95,0.1339,1,found,at-bound,,upper,0.09,1,fit,,,,",
            ],
            lines[..6]);
        Assert.Equal(5, lines.Count(line => line.EndsWith(",0.12,1,sweep,,,,", StringComparison.Ordinal)));
        Assert.Equal(5, lines.Count(line => line.EndsWith(",0.09,1,leaveOneOut,0,Bach 1996,,", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("adults,xt-free,coefficient,,0.69,false,posterior,0.95,0.18,1.39,found,found,0.69,upper,,,fit,,,,region=Asia")]
    [InlineData("adults,reml-logit,proportion,,0.052,false,wald,0.95,0.03,0.16,found,found,,,,,classical,,,,")]
    [InlineData(",xt-free,overallQuantile,0.5,0.05,false,posterior,0.95,0.041,0.062,found,found,0.05,upper,,,overall,,,,")]
    public void Coefficients_classical_estimates_and_the_overall_result_have_rows(string row) =>
        Assert.Contains(row, CsvReport.Render(Pooled.Everything()).Split('\n'));

    [Fact]
    public void Each_outcome_is_named() => Assert.Contains(",fit,,,Harm 2 (any grade),\n", CsvReport.Render(Pooled.Outcomes(3)));

    [Fact]
    public void A_simulation_has_the_released_columns() => Assert.Equal(
        "scenario,model,target,probability,method,level,truth,coverage,coverageError,covered,below,above,failedIntervals,withoutEstimate,medianWidth,"
        + "runs,failed,withoutTail,bias,biasError,rmse,rmseError,logLikelihood,logLikelihoodError,aic,aicError,tailTestRejections,tailTestRejectionsError\n"
        + "small,xt-glmm,tailQuantile,0.9,profile,0.95,0.109,0.9,0.03,90,6,3,1,10,0.25,110,1,10,0.0013,0.0002,0.0035,0.0001,-9.34,0.4,28.68,0.8,0.7,0.044\n",
        CsvReport.Render(Examples.Simulation()));

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("+44", "'+44")]
    [InlineData("-ve", "'-ve")]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData("\t=1", "' =1")]
    [InlineData("\u200E=1", "'=1")]
    [InlineData("O'Neil, \"2021\"", "\"O'Neil, \"\"2021\"\"\"")]
    [InlineData("two\nlines", "two lines")]
    [InlineData("a=b", "a=b")]
    public void A_label_stays_text(string label, string cell)
    {
        var last = CsvReport.Render(Examples.Analysis(label, group: label)).TrimEnd('\n').Split('\n')[^1];

        Assert.StartsWith(cell + ",xt-glmm,", last);
        Assert.EndsWith(",leaveOneOut,0," + cell + ",,", last);
    }

    [Fact]
    public void What_has_no_room_in_the_table_goes_to_standard_error()
    {
        var run = Outcome.Of("fit FILE --threshold 9% --format csv");

        Assert.All(run.Output.TrimEnd('\n').Split('\n'), line => Assert.Equal(20, line.Count(',')));
        Assert.Contains("[few-exceedances]", run.Error);
        Assert.Contains("events from \"events\", totals from \"total\"", run.Error);
    }

    [Fact]
    public void So_do_the_tests_and_the_chance_of_exceeding()
    {
        using var error = new StringWriter();
        MessageText.WriteBesideCsv(new TextPage(error, wraps: false), Examples.Analysis());

        Assert.All(["above 15% is 4%", "Likelihood ratio 4.20, p = 0.030", "Q = 5.50", "(rem): It needs two studies.", "At 12% (xt-glmm): Only"], part => Assert.Contains(part, error.ToString()));
    }
}
