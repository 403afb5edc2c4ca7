namespace XtRem.Tests.Cli;

public class WrongOptionTests
{
    [Theory]
    [InlineData("", "fit, sweep or simulate")]
    [InlineData("studies.csv", "xtrem pool FILE")]
    [InlineData("fit", "Name the table")]
    [InlineData("fit FILE other.csv", "one FILE")]
    [InlineData("fit FILE --treshold 0.09", "Did you mean --threshold?")]
    [InlineData("fit --modle rem FILE", "Did you mean --model?")]
    [InlineData("fit FILE --runs 5", "belongs to xtrem simulate")]
    [InlineData("fit FILE --threshold", "--threshold needs a value")]
    [InlineData("fit FILE --label --model rem", "--label needs a value")]
    [InlineData("fit FILE --tail-test=no", "takes no value")]
    [InlineData("fit FILE --level 0.9 --level 0.95", "more than once")]
    [InlineData("fit FILE --threshold 9", "0.09 or 9%")]
    [InlineData("fit FILE --threshold 1", "0.01 or 1%")]
    [InlineData("fit FILE --threshold 0", "above 0")]
    [InlineData("fit FILE --threshold -0.1", "above 0")]
    [InlineData("fit FILE --threshold 100%", "below 1")]
    [InlineData("fit FILE --threshold NaN", "0.09 or 9%")]
    [InlineData("fit FILE --threshold 0,09", "point: 0.09")]
    [InlineData("fit FILE --threshold 9,5%", "point: 9.5%")]
    [InlineData("fit FILE --threshold 0.05,0.09", "xtrem sweep")]
    [InlineData("fit FILE --threshold auto:95", "0.95 or 95%")]
    [InlineData("fit FILE --level 95", "0.95 or 95%")]
    [InlineData("fit FILE --level 0,95", "point: 0.95")]
    [InlineData("fit FILE --level 0.9999999", "0.99999")]
    [InlineData("fit FILE --quantiles 0,95", "with a point")]
    [InlineData("fit FILE --quantiles 90,99", "0.9 or 90%")]
    [InlineData("fit FILE --quantiles 0.9,", "empty")]
    [InlineData("fit FILE --exceeds 15", "0.15 or 15%")]
    [InlineData("fit FILE --model xtrme", "xt-rem, rem, xt-glmm, glmm")]
    [InlineData("fit FILE --intervals profile,none", "none alone")]
    [InlineData("fit FILE --tail up", "upper, lower")]
    [InlineData("fit FILE --tau2 pm", "ml, reml, dl")]
    [InlineData("fit FILE --format xml", "text, json, csv")]
    [InlineData("fit FILE --xi-min -3", "from -1 to 10")]
    [InlineData("fit FILE --xi-max Infinity", "a number")]
    [InlineData("fit FILE --xi-min 1 --xi-max 0.5", "no larger than --xi-max")]
    [InlineData("fit FILE --prior tau=0,5", "tau=SCALE")]
    [InlineData("fit FILE --prior sigma=1", "tau=SCALE")]
    [InlineData("fit FILE --prior tau=-1", "--prior tau=-1")]
    [InlineData("fit FILE --replicates 10000001", "10,000,000")]
    [InlineData("fit FILE --replicates 1,999", "digits alone")]
    [InlineData("fit FILE --replicates 2.000", "digits alone")]
    [InlineData("fit FILE --intervals bootstrap --replicates 19 --level 0.99", "replicates")]
    [InlineData("fit FILE --seed 1e40", "whole number")]
    [InlineData("fit FILE --threads 0", "from 1")]
    [InlineData("fit FILE --encoding klingon", "windows-1252")]
    [InlineData("fit FILE --model own", "glmm, xt-free")]
    [InlineData("fit FILE --where region", "--where \"region\": write COL=V")]
    [InlineData("fit FILE --missing -99,", "an item is empty")]
    [InlineData("fit FILE --events a --percent b", "--percent is in place of --events")]
    [InlineData("fit FILE --total a --non-events b", "--non-events is in place of --total")]
    [InlineData("fit FILE --percent a --non-events b", "needs --total")]
    [InlineData("fit FILE --events a --events b --events c --total m --total n", "once for each")]
    [InlineData("fit FILE --spline year:1", "from 2 to 10")]
    [InlineData("fit FILE --spline year --factor year", "Keep one")]
    [InlineData("fit FILE --at year=2020", "--covariates")]
    [InlineData("fit FILE --covariates year --at year", "--at year=2020")]
    [InlineData("fit FILE --covariates year --at year=1 --at year=2", "already has a value")]
    [InlineData("pool FILE --prior freeBeta=0,1", "above 0")]
    [InlineData("pool FILE --per 0", "from 1")]
    [InlineData("pool FILE --sort year", "table, proportion, size, label")]
    [InlineData("pool FILE --figure-format jpeg", "svg, png, pdf")]
    [InlineData("columns FILE --model rem", "belongs to xtrem pool")]
    [InlineData("simulate FILE --events events --total total --events study --total total", "one outcome")]
    [InlineData("simulate --targets function", "overallQuantile")]
    [InlineData("sweep FILE --model rem", "xt-rem")]
    [InlineData("sweep FILE --thresholds 5%:15%", "FROM:TO:STEP")]
    [InlineData("sweep FILE --thresholds 15%:5%:1%", "FROM:TO:STEP")]
    [InlineData("sweep FILE --thresholds 0.1:0.9:1e-40", "larger step")]
    [InlineData("simulate --scenario S9", "S1, S2, S3, Sad")]
    [InlineData("simulate S1", "--scenario S1")]
    [InlineData("simulate FILE --scenario S1", "Give one of them")]
    [InlineData("simulate --events r", "xtrem simulate FILE")]
    [InlineData("simulate --runs 0", "from 1")]
    [InlineData("simulate --mu -3 --proportion 5%", "Give one of them")]
    [InlineData("simulate --sizes 500:100", "smaller first")]
    [InlineData("simulate --tau -1", "from 0")]
    [InlineData("simulate --tail-weight 15", "0.15 or 15%")]
    [InlineData("simulate --scenario S1 --threshold 99.5%", "cap")]
    public void A_wrong_option_exits_2_with_its_remedy(string line, string remedy)
    {
        var run = Outcome.Of(line);

        Assert.Equal((2, ""), (run.Code, run.Output));
        Assert.Contains(remedy, run.Error);
        Assert.DoesNotContain("(Parameter", run.Error);
    }

    [Fact]
    public void Options_are_checked_before_the_file_is_read() =>
        Assert.Equal(2, Outcome.Of("fit missing.csv --level 95").Code);

    [Fact]
    public void A_wrong_value_is_quoted_without_its_control_characters() =>
        Assert.Contains("--model \uFFFD[2J", Outcome.Of("fit FILE --model \e[2J").Error);

    [Theory]
    [InlineData("--model rem --threshold 9%", "--threshold has no effect")]
    [InlineData("--model glmm --tau2 reml", "--tau2 has no effect")]
    [InlineData("--prior tau=0.5", "--prior has no effect")]
    [InlineData("--model rem --exceeds 9% --replicates 99 --prior freeGap=1", "without the model xt-free")]
    [InlineData("--model rem --cross-validate", "--cross-validate has no effect")]
    [InlineData("--common-tau", "without --by")]
    [InlineData("--per 1000 --format json", "--per has no effect")]
    [InlineData("--sort size", "--sort has no effect")]
    [InlineData("--figure-format png", "without --figures")]
    [InlineData("--missing -99", "No cell holds")]
    public void An_option_that_changes_nothing_is_pointed_out(string options, string notice)
    {
        var run = Outcome.Of($"fit FILE --intervals none {options}");

        Assert.Equal(0, run.Code);
        Assert.Contains(notice, run.Error);
    }
}
