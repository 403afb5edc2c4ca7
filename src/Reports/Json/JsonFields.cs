using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace XtRem.Reports;

/// <summary>
/// Writes the fields of a JSON document as it goes, leaving out what does not exist.
/// A serializer would tie the contract's names to the records' and slow the command's start.
/// </summary>
internal sealed class JsonFields
{
    private const int Format = 1;
    private const int ChunkBytes = 16_384;

    private readonly Utf8JsonWriter json;
    private readonly ArrayBufferWriter<byte> buffer;
    private readonly TextWriter writer;

    private JsonFields(Utf8JsonWriter json, ArrayBufferWriter<byte> buffer, TextWriter writer) =>
        (this.json, this.buffer, this.writer) = (json, buffer, writer);

    public static void WriteDocument(TextWriter writer, string version, Action<JsonFields> write)
    {
        var buffer = new ArrayBufferWriter<byte>();
        var relaxed = JavaScriptEncoder.UnsafeRelaxedJsonEscaping;
        using var json = new Utf8JsonWriter(buffer, new() { Indented = true, NewLine = "\n", Encoder = relaxed });
        var fields = new JsonFields(json, buffer, writer);
        json.WriteStartObject();
        fields.Whole("format", Format);
        fields.Text("version", version);
        write(fields);
        json.WriteEndObject();
        fields.Drain();
        writer.Write('\n');
    }

    /// <summary>The list, or null where it is empty, so that its field is left out.</summary>
    public static ValueList<T>? IfAny<T>(ValueList<T> items) => items.Count > 0 ? items : null;

    public void Text(string name, string? value)
    {
        if (value is not null)
        {
            json.WriteString(name, value);
        }
    }

    public void TextOrNull(string name, string? value) => json.WriteString(name, value);

    public void Whole(string name, long? value)
    {
        if (value is { } number)
        {
            json.WriteNumber(name, number);
        }
    }

    public void Number(string name, double? value)
    {
        if (value is not null)
        {
            NumberOrNull(name, value);
        }
    }

    public void NumberOrNull(string name, double? value)
    {
        if (value is { } number && double.IsFinite(number))
        {
            json.WriteNumber(name, number == 0 ? 0 : number);
        }
        else
        {
            json.WriteNull(name);
        }
    }

    public void Flag(string name, bool? value)
    {
        if (value is { } flag)
        {
            json.WriteBoolean(name, flag);
        }
    }

    public void Object<T>(string name, T? value, Action<JsonFields, T> write)
        where T : class
    {
        if (value is not null)
        {
            json.WriteStartObject(name);
            write(this, value);
            json.WriteEndObject();
        }
    }

    public void Objects<T>(string name, IEnumerable<T>? items, Action<JsonFields, T> write)
    {
        Array(name, items, item =>
        {
            json.WriteStartObject();
            write(this, item);
            json.WriteEndObject();
        });
    }

    public void Texts(string name, IEnumerable<string>? items) => Array(name, items, json.WriteStringValue);

    public void Numbers(string name, IEnumerable<double>? items) => Array(name, items, json.WriteNumberValue);

    private void Array<T>(string name, IEnumerable<T>? items, Action<T> write)
    {
        if (items is null)
        {
            return;
        }

        json.WriteStartArray(name);
        foreach (var item in items)
        {
            write(item);
            if (json.BytesPending + buffer.WrittenCount > ChunkBytes)
            {
                Drain();
            }
        }

        json.WriteEndArray();
    }

    // The relaxed encoder keeps Đorđević and τ² readable, but also lets through marks of direction, which would reorder
    // a terminal's line.
    private void Drain()
    {
        json.Flush();
        var text = Encoding.UTF8.GetString(buffer.WrittenSpan);
        buffer.ResetWrittenCount();
        foreach (var mark in UserText.DirectionMarks)
        {
            var escape = FormattableString.Invariant($"\\u{(int)mark:X4}");
            text = text.Replace(mark.ToString(), escape, StringComparison.Ordinal);
        }

        writer.Write(text);
    }
}
