namespace XtRem.Core;

/// <summary>The size of a random step, which adapts until about a third of the steps are accepted.</summary>
internal sealed class StepSize(double size, double largest = 1e6)
{
    private const double Acceptance = 1.0 / 3;

    // Starting the count here keeps the first changes under a half.
    private double tries = 10;

    public double Size { get; private set; } = size;

    /// <summary>
    /// From 0.5 to 1.5 sizes, to either side: very short steps would be accepted and achieve nothing.
    /// </summary>
    public double Draw(ref RandomStream random)
    {
        var uniform = (2 * random.Uniform()) - 1;
        return Size * (uniform + Math.CopySign(0.5, uniform));
    }

    public void Adapt(bool accepted)
    {
        var change = 2 * ((accepted ? 1 : 0) - Acceptance) / Math.Sqrt(tries++);
        Size = Math.Min(Size * (1 + change), largest);
    }
}
