using XtRem.Reports.Documents;

namespace XtRem.Reports.Content;

/// <summary>
/// The estimates that readers know, why ours differs from them, and the tests for small-study effects.
/// </summary>
internal static class ClassicalResults
{
    // On the logit scale. It is about a tenth of a small rate, which a reader comparing two figures will notice.
    private const double NoticeableGap = 0.1;

    // The usual rule for tests of funnel asymmetry, which the analysis follows.
    private const int FewestForTests = 10;

    /// <summary>One classical result, to place ours by. It is the default of R's metafor.</summary>
    public static Section Line(View view)
    {
        var line = Find(view, ClassicalMethod.RemlLogit) is { } usual
            ? $"{view.Rates.InWords(usual.Proportion)} ({view.Rates.Range(usual.Lower, usual.Upper)}) "
                + $"by random effects on logits (REML); I² = {Numbers.Share(usual.I2)}."
            : null;
        return Section.Brief("Classical result", Paragraph.Of(line), Paragraph.Of(Difference(view)));
    }

    public static Section Estimates(View view)
    {
        var rates = view.Rates;
        Row Of(ClassicalEstimate estimate) => new(
            Names.Of(estimate.Method),
            new Cell(rates.Of(estimate.Proportion), rates.Range(estimate.Lower, estimate.Upper)),
            estimate.Tau2 is { } tau2 ? Numbers.Real(tau2) : "",
            estimate is { PredictionLower: { } lower, PredictionUpper: { } upper } ? rates.Range(lower, upper) : "");

        var table = new Table(
            Cells.Caption("Pooled by the usual methods", rates),
            "",
            [Cells.Column("Pooled rate", view.Settings.Level), "τ²", "New study"],
            view.Analysis.Classical.Select(Of));
        var scales = Paragraph.Note(
            Inconsistency(view, ClassicalMethod.RemlLogit, "on logits"),
            Inconsistency(view, ClassicalMethod.RemlFreemanTukey, "on the Freeman–Tukey scale"),
            table.IsEmpty ? null : "τ² is on each method's own scale.");
        return new(
            "Classical estimates", [table, scales, Paragraph.Of(Difference(view)), .. view.Beside(Topic.Classical)]);
    }

    public static Section SmallStudies(View view)
    {
        static string Line(SmallStudyTest test) =>
            $"{Names.Of(test.Test)}: t = {Numbers.Fixed(test.Statistic, 2)} "
            + $"on {Numbers.Freedom(test.DegreesOfFreedom)}, {Numbers.PValue(test.PValue)}";

        var tests = view.Analysis.SmallStudyTests;
        var tooFew = view.Analysis.Classical.Count > 0 && view.StudyCount < FewestForTests;
        var remark = Paragraph.Of(
            tests.Count > 0
                ? $"A positive t means that smaller studies report higher rates. {SmallStudyTest.Caution}"
                : null,
            tooFew ? "The tests of Peters and Egger need ten studies." : null);
        return new(
            "Small-study effects", [new Bullets([.. tests.Select(Line)]), remark, .. view.Beside(Topic.SmallStudies)]);
    }

    /// <summary>Why the typical rate differs from the classical one; null where it does not.</summary>
    private static string? Difference(View view)
    {
        var usual = Find(view, ClassicalMethod.RemlLogit)?.Proportion;
        if (view.Lead is not { } lead || lead.Typical()?.Shown().Value is not { } ours || usual is not { } theirs)
        {
            return null;
        }

        var direction = ours < theirs ? "lower" : "higher";
        var isOneSided = view.Analysis.Events == 0 || view.Analysis.Events == view.Analysis.Total;
        var figure = isOneSided ? "" : $" ({view.Rates.InWords(ours)})";
        return Math.Abs(Numbers.Logit(ours) - Numbers.Logit(theirs)) < NoticeableGap ? null
            : $"Ours{figure} is {direction} than the REML logit estimate, "
                + $"mainly because {Cause(view, lead, ours, theirs)}.";
    }

    /// <summary>
    /// The classical binomial model lies between the two in its assumptions, so it splits the gap into what the exact
    /// counts explain and what the rest of the model does.
    /// </summary>
    private static string Cause(View view, ModelFit lead, double ours, double theirs)
    {
        if ((lead.Model.UsesCounts() ? Find(view, ClassicalMethod.Glmm)?.Proportion : theirs) is not { } binomial)
        {
            return "that estimate rests on the 0.5 that it adds to these counts";
        }

        var fromCounts =
            (Numbers.Logit(binomial) - Numbers.Logit(theirs)) / (Numbers.Logit(ours) - Numbers.Logit(theirs));
        if (fromCounts >= 0.5)
        {
            var isFurtherOut = Math.Abs(ours - 0.5) > Math.Abs(theirs - 0.5);
            return isFurtherOut
                ? $"logits give too little weight to studies with few {(ours < 0.5 ? "events" : "non-events")}"
                : "it uses the exact counts, and not a normal approximation to their logits";
        }

        var isPulled =
            ExtremeStudies.Apart(view, lead).Any(study => (study.Study.Proportion > ours) == (theirs > ours));
        return lead.Regression is not null ? "that estimate ignores the covariates"
            : Answer.IsOfBulk(lead) ? "it leaves out the extreme studies"
            : isPulled ? "the studies that stand apart pull that estimate toward them"
            : lead.Tails.Count > 0 ? "it does not take the studies' logits to be normal"
            : "it models the variation between studies differently";
    }

    private static ClassicalEstimate? Find(View view, ClassicalMethod method) =>
        view.Analysis.Classical.FirstOrDefault(estimate => estimate.Method == method);

    private static string? Inconsistency(View view, ClassicalMethod method, string scale) => Find(view, method) switch
    {
        null => null,
        { I2Lower: { } lower, I2Upper: { } upper } found =>
            $"I² is {Numbers.Share(found.I2)} ({Numbers.Share(lower)} to {Numbers.Share(upper)}) {scale}.",
        var found => $"I² is {Numbers.Share(found.I2)} {scale}.",
    };
}
