namespace XtRem.Graphics;

/// <summary>The kinds of file that a figure can be written as.</summary>
public enum FigureFormat
{
    /// <summary>Scalable vector graphics, which use the reader's fonts.</summary>
    Svg,

    /// <summary>An image at 300 dots per inch, at least 2,250 pixels wide.</summary>
    Png,

    /// <summary>One page of vectors and real text, with the font embedded.</summary>
    Pdf,
}
