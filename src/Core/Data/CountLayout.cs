namespace XtRem;

/// <summary>What the two columns that give a study's counts hold.</summary>
public enum CountLayout
{
    /// <summary>The events and the total.</summary>
    EventsAndTotal,

    /// <summary>The patients with the event and those without. The total is their sum.</summary>
    EventsAndNonEvents,

    /// <summary>A percentage, from 0 to 100, and the total. The events are the nearest whole number.</summary>
    PercentAndTotal,

    /// <summary>A fraction, from 0 to 1, and the total. The events are the nearest whole number.</summary>
    FractionAndTotal,
}
