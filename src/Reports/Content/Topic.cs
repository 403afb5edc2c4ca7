namespace XtRem.Reports.Content;

/// <summary>What a warning or a figure is about, and so where it stands in a report.</summary>
internal enum Topic
{
    /// <summary>The typical rate, or the analysis as a whole.</summary>
    Answer,

    /// <summary>The far percentiles.</summary>
    Tail,

    Groups,
    Outcomes,
    Covariates,

    /// <summary>Whether the paper's model suits the table. One sentence sums these up.</summary>
    Suitability,

    /// <summary>A model that does not give the answer.</summary>
    OtherModels,

    Classical,
    SmallStudies,
    Sweep,
    LeaveOneOut,

    /// <summary>What is worth knowing, and calls for no action.</summary>
    Notes,

    /// <summary>A second message of a kind that has been shown, or a figure that no section calls for.</summary>
    Rest,
}
