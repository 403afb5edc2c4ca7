using System.Text.Json;
using System.Text.Json.Serialization;

namespace XtRem.Core;

/// <summary>Lets <c>JsonSerializer</c> write any scenario: the properties that its kind has.</summary>
internal sealed class ScenarioJson : JsonConverter<Scenario>
{
    public override Scenario Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var given = JsonSerializer.Deserialize<Mixture>(ref reader, options)!;
        var usual = new Scenario();
        return new()
        {
            Name = given.Name ?? usual.Name,
            StudyCount = given.StudyCount ?? usual.StudyCount,
            Sizes = given.Sizes ?? usual.Sizes,
            Mu = given.Mu ?? usual.Mu,
            Tau = given.Tau ?? usual.Tau,
            TailWeight = given.TailWeight ?? usual.TailWeight,
            Xi = given.Xi ?? usual.Xi,
            Beta = given.Beta ?? usual.Beta,
            Region = given.Region ?? usual.Region,
            Overflow = given.Overflow ?? usual.Overflow,
        };
    }

    public override void Write(Utf8JsonWriter writer, Scenario value, JsonSerializerOptions options)
    {
        object shown = value switch
        {
            { IsOwn: false } => new Mixture(
                value.Name, value.StudyCount, value.Sizes, value.Mu, value.Tau,
                value.TailWeight, value.Xi, value.Beta, value.Region, value.Overflow),
            { Point: { } point } => new { value.Name, value.StudyCount, value.Sizes, Point = point },
            _ => new { value.Name, value.Side },
        };
        JsonSerializer.Serialize(writer, shown, options);
    }

    private sealed record Mixture(
        string? Name = null,
        int? StudyCount = null,
        StudySizes? Sizes = null,
        double? Mu = null,
        double? Tau = null,
        double? TailWeight = null,
        double? Xi = null,
        double? Beta = null,
        TailRegion? Region = null,
        TailOverflow? Overflow = null);
}
