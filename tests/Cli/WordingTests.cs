using System.Globalization;
using XtRem.Reports;

namespace XtRem.Tests.Cli;

public class WordingTests
{
    [Theory]
    [InlineData(0, "0%")]
    [InlineData(1e-12, "1.00e-10%")]
    [InlineData(1e-6, "0.000100%")]
    [InlineData(0.03412, "3.41%")]
    [InlineData(0.09996, "10.0%")]
    [InlineData(0.1896, "19.0%")]
    [InlineData(0.9004, "90.0%")]
    [InlineData(0.9923, "99.23%")]
    [InlineData(0.99999, "99.9990%")]
    [InlineData(1 - 1e-12, ">99.999999%")]
    [InlineData(1, "100%")]
    public void Percentages_keep_their_digits_at_both_ends(double proportion, string text) => Assert.Equal(text, Numbers.Percent(proportion));

    [Fact]
    public void Only_0_and_1_read_as_0_and_100_percent()
    {
        for (var distance = 0.5; distance > 1e-15; distance *= 0.93)
        {
            Assert.All([distance, 1 - distance], proportion =>
            {
                var shown = double.Parse(Numbers.Percent(proportion).Trim('>', '%'), CultureInfo.InvariantCulture);
                Assert.True(shown is > 0 and < 100, $"{proportion} reads {shown}");
                Assert.Equal(100 * proportion, shown, 0.0051 * 100 * proportion);
            });
        }
    }

    [Theory]
    [InlineData(-3.337, "-3.34")]
    [InlineData(-0.0, "0")]
    [InlineData(0.99996, "1.00")]
    [InlineData(1234.5678, "1235")]
    [InlineData(-2.5e-7, "-2.50e-7")]
    public void Other_numbers_have_three_digits(double value, string text) => Assert.Equal(text, Numbers.Real(value));

    [Theory]
    [InlineData(0.00023, 10_000, "2.30")]
    [InlineData(0.25, 1000, "250")]
    [InlineData(0.9999, 1000, "999.90")]
    [InlineData(1, 1000, "1000")]
    public void Only_all_patients_read_as_all(double proportion, long per, string text) => Assert.Equal(text, new Rates(per).Of(proportion));

    [Theory]
    [InlineData(0, "<0.1%")]
    [InlineData(0.004, "0.4%")]
    [InlineData(0.04, "4%")]
    [InlineData(0.8, "80%")]
    [InlineData(0.803, "80.3%")]
    [InlineData(0.996, "99.6%")]
    [InlineData(1, ">99.9%")]
    public void A_chance_is_never_a_certainty(double chance, string text) => Assert.Equal(text, Numbers.Chance(chance));

    [Theory]
    [InlineData(0.41812, "0.418")]
    [InlineData(0.97922, "0.979")]
    [InlineData(1.00042, "1.0004")]
    public void An_odds_ratio_near_1_shows_its_distance(double ratio, string text) => Assert.Equal(text, Numbers.Ratio(ratio));

    [Fact]
    public void Rounding_leaves_no_negative_zero() => Assert.Equal("0.00", Numbers.Fixed(-0.001, 2));

    [Theory]
    [InlineData(0.99, TailSide.Upper, "99th")]
    [InlineData(0.99, TailSide.Lower, "1st")]
    [InlineData(0.92, TailSide.Upper, "92nd")]
    [InlineData(0.87, TailSide.Lower, "13th")]
    [InlineData(0.999, TailSide.Lower, "0.1th")]
    [InlineData(0.975, TailSide.Upper, "97.5th")]
    public void A_quantile_is_named_by_the_share_below_it(double probability, TailSide side, string rank) => Assert.Equal(rank + " percentile", Names.Percentile(probability, side));

    [Theory]
    [InlineData("Đorđević <b> 漢字 🙂", "Đorđević <b> 漢字 🙂")]
    [InlineData("a\r\nb\tc\u2028d", "a b c d")]
    [InlineData("\e[2J\u009B\a", "\uFFFD[2J\uFFFD\uFFFD")]
    [InlineData("a\u202Eb\u2066", "ab")]
    public void Users_text_loses_only_what_a_terminal_would_obey(string text, string safe) => Assert.Equal(safe, UserText.Safe(text));

    [Theory]
    [InlineData("τ² ξ", 4)]
    [InlineData("漢字", 4)]
    [InlineData("한국", 4)]
    [InlineData("e\u0301", 1)]
    [InlineData("🙂", 2)]
    public void Width_is_counted_in_columns(string text, int columns) => Assert.Equal(columns, TextWidth.Of(text));

    [Fact]
    public void A_shortened_label_keeps_its_year() => Assert.Equal("The Collaborat… 2019", TextWidth.Shorten("The Collaborative Group of Trialists 2019", 20));

    [Fact]
    public void Keys_of_targets_are_their_names_in_results() => Assert.All(
        [Target.Mu, Target.Proportion, Target.Tau2, Target.TailWeight, Target.Xi, Target.Beta, Target.TailQuantile(0.9), Target.OverallQuantile(0.9)],
        target => Assert.Equal(target.Name, Names.Key(target.Kind)));
}
