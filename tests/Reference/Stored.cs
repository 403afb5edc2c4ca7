using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace XtRem.Tests.Reference;

/// <summary>The tables, and the values that the scripts computed from them.</summary>
internal static class Stored
{
    // A field that a script stops writing must fail the test, not become 0.
    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
    {
        RespectRequiredConstructorParameters = true,
        Converters = { new JsonStringEnumConverter<TailSide>(), new JsonStringEnumConverter<LimitStatus>(JsonNamingPolicy.KebabCaseLower), new JsonStringEnumConverter<Model>(JsonNamingPolicy.KebabCaseLower) },
    };

    private static readonly Dictionary<string, Counts> MadeUp = Read<Dictionary<string, Counts>>("tables");

    public static Study[] Catheters => Table("catheter-infections");

    public static Study[] Table(string name) => MadeUp.TryGetValue(name, out var counts)
        ? Studies([.. counts.Events.Zip(counts.Totals)])
        : [.. File.ReadLines(PathOf(name + ".csv")).Skip(1).Select(line => line.Split(','))
            .Select(cells => new Study(cells[0], long.Parse(cells[1], CultureInfo.InvariantCulture), long.Parse(cells[2], CultureInfo.InvariantCulture)))];

    /// <summary>Studies labelled "Trial 1", "Trial 2" and so on.</summary>
    public static Study[] Studies(params (long Events, long Total)[] counts) => [.. counts.Select((count, i) => new Study($"Trial {i + 1}", count.Events, count.Total))];

    public static Study[] Mirrored(this IEnumerable<Study> studies) => [.. studies.Select(study => new Study(study.Label, study.Total - study.Events, study.Total))];

    public static ValueFile<T> Values<T>(string name) => Read<ValueFile<T>>(name);

    public static Target Target(string name, double? probability) => name switch
    {
        "tailQuantile" => XtRem.Target.TailQuantile(probability.Value),
        "overallQuantile" => XtRem.Target.OverallQuantile(probability.Value),
        _ => new[] { XtRem.Target.Mu, XtRem.Target.Tau2, XtRem.Target.TailWeight, XtRem.Target.Xi, XtRem.Target.Beta }.Single(target => target.Name == name),
    };

    public static MetaAnalysis Analysis(string table, Model model, TailSide tail, double? threshold) => MetaAnalysis.Of(Table(table))
        .WithSettings(new() { Models = [model], Tail = tail, Threshold = threshold is { } value ? Threshold.Fixed(value) : null });

    private static T Read<T>(string name) => JsonSerializer.Deserialize<T>(File.ReadAllText(PathOf(name + ".json")), Options);

    private static string PathOf(string file) => Path.Combine(AppContext.BaseDirectory, "Values", file);

    private sealed record Counts(long[] Events, long[] Totals);

    public sealed record ValueFile<T>(string Source, T[] Cases);
}
