using System.Text.Json;
using System.Text.Json.Serialization;

namespace XtRem.Core;

/// <summary>Lets <c>JsonSerializer</c> write any point: its properties, with null for those its model lacks.</summary>
internal sealed class ParametersJson : JsonConverter<Parameters>
{
    public override Parameters Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        throw new NotSupportedException("Parameters hold a model's functions, so they cannot be read back. Use At.");

    public override void Write(Utf8JsonWriter writer, Parameters point, JsonSerializerOptions options)
    {
        var shown = new
        {
            point.Model,
            point.Side,
            Mu = point.Value(Target.Mu),
            Tau2 = point.Value(Target.Tau2),
            point.Region,
            point.Tail,
            point.TailShare,
            Proportion = point.Value(Target.Proportion),
            point.Xi,
            point.Beta,
            Values = point.Definition.Parameters.ToDictionary(named => named.Name, named => point.Find(named.Name)),
        };
        JsonSerializer.Serialize(writer, shown, options);
    }
}
