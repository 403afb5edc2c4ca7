using XtRem.Reports.Documents;

namespace XtRem.Reports.Content;

/// <summary>The test of whether there is a tail at all.</summary>
internal static class TailCheck
{
    // A p-value that equals the level, such as 100 in 2,000, must not miss it by rounding.
    private const double Rounding = 1e-12;

    public static Section Of(View view)
    {
        if (view.Analysis.TailTest is not { } test)
        {
            return Section.None;
        }

        var alpha = 1 - view.Settings.Level;
        var tail = $"a tail {Names.Past(view.Settings.Tail)} {view.Rates.Threshold(test.Threshold)}";
        var verdict = test.PValue <= alpha + Rounding
            ? $"There is evidence of {tail} at the {Numbers.Chosen(alpha)} level."
            : $"There is no clear evidence of {tail} at the {Numbers.Chosen(alpha)} level, which "
                + "does not rule one out.";
        var failed = test.Failed == 0 ? "" : $", of which {Numbers.Count(test.Failed)} failed and count against a tail";
        var basis = test.Replicates == 0 ? "" : $" from {Numbers.Count(test.Replicates)} bootstrap replicates{failed}";
        var criteria = $"The AIC is {Numbers.Fixed(test.XtGlmmAic, 2)} with a tail (xt-glmm) and "
            + $"{Numbers.Fixed(test.GlmmAic, 2)} without (glmm); the lower is preferred.";
        var ratio = $"Likelihood ratio {Numbers.Fixed(test.Statistic, 2)}, {Numbers.PValue(test.PValue)}{basis}.";
        return Section.Brief("Test for a tail", Paragraph.Of(verdict, ratio, criteria));
    }
}
