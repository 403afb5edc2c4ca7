namespace XtRem;

/// <summary>What a study has in one column of its table, for covariates and for the forest plot.</summary>
/// <param name="Column">The column's header.</param>
/// <param name="Text">The cell as it is written, or null where the value is missing.</param>
/// <param name="Number">The cell's value where it is a number under the file's conventions, otherwise null.</param>
public sealed record StudyValue(string Column, string? Text, double? Number);
