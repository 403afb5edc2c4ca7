namespace XtRem.Tables;

/// <summary>The largest input that is read, and the refusals of anything larger.</summary>
internal static class Limits
{
    public const int Bytes = 200_000_000;

    public const int Rows = 2_000_000;

    /// <summary>As many as a spreadsheet has.</summary>
    public const int Columns = 16_384;

    /// <summary>
    /// The cells that travel with the studies. Each takes memory even where a short row leaves it out.
    /// </summary>
    public const int Values = 50_000_000;

    public const string TooManyValues =
        "The table has over 50 million cells, so the studies do not carry their other columns. For covariates, save "
        + "fewer columns.";

    public static TableException TooLarge(string what) =>
        new($"{what} is larger than the limit of 200 MB. Save only the columns and rows that the analysis needs.");

    public static TableException TooManyRows() =>
        new(
            "The table is longer than the limit of 2 million rows. Split it, or save only the rows that the analysis "
            + "needs.");

    public static TableException TooManyColumns(int row) =>
        new(
            $"Row {Wording.Number(row)} is wider than the limit of 16,384 columns. The table must have one row for "
            + "each study.");
}
