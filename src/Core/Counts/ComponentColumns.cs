using System.Numerics;
using System.Runtime.CompilerServices;

namespace XtRem.Core;

/// <summary>
/// The log of one study's probability under one component, and its derivatives in that component's two parameters.
/// </summary>
internal readonly record struct ComponentTerm(double LogValue, double First, double Second);

/// <summary>One <see cref="ComponentTerm"/> in each lane of a vector.</summary>
internal readonly record struct ComponentLanes(Vector<double> LogValue, Vector<double> First, Vector<double> Second)
{
    public ComponentTerm this[int lane] => new(LogValue[lane], First[lane], Second[lane]);
}

/// <summary>Room for every study's <see cref="ComponentTerm"/>, in padded columns.</summary>
internal sealed class ComponentColumns(int count)
{
    public double[] LogValue { get; } = Lanes.Column(count);

    public double[] First { get; } = Lanes.Column(count);

    public double[] Second { get; } = Lanes.Column(count);

    public ComponentTerm this[int study]
    {
        get => new(LogValue[study], First[study], Second[study]);
        set => (LogValue[study], First[study], Second[study]) = value;
    }

    /// <summary>Writes the terms of one vector of studies.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(int block, in ComponentLanes terms)
    {
        Lanes.Of(LogValue)[block] = terms.LogValue;
        Lanes.Of(First)[block] = terms.First;
        Lanes.Of(Second)[block] = terms.Second;
    }
}
