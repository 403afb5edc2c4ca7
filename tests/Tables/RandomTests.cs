using System.Text;
using FsCheck;
using FsCheck.Xunit;
using XtRem.Tables;
using static XtRem.Tests.Tables.Input;

namespace XtRem.Tests.Tables;

public class RandomTests
{
    private static readonly string[] Pieces =
    [
        "\"", "\"\"", "\\\"", ",", ";", "\t", " ", "   ", "|", "\n", "\r", "\0", "/", "(", ")", "%", ".", "-", "e", "0",
        "000", "1e999", "99999999999999999999", "*", "# ", "'", "=\"",
        "\u001B[", "\u0301", "\u00A0", "\uFEFF", "１", "😀", "NA", "Total", "n", "N", "events", "n/N", "sep=", "\n,n,%\n",
    ];

    [Property(MaxTest = 600, Replay = "111,223")]
    public void A_table_in_any_dialect_reads_back(DoNotSize<int> seed)
    {
        var written = new RandomTable(seed.Item);
        var table = Read(written.Bytes);
        Assert.Equal(written.Studies, table.Studies);
        Assert.Equal(written.SkippedRows, table.SkippedRows.Select(row => row.Row));
    }

    [Fact]
    public void Damaged_text_ends_in_a_table_or_a_message()
    {
        var random = new Random(1);
        var tables = Enumerable.Range(0, 1500).Count(seed =>
        {
            var text = new StringBuilder(new RandomTable(seed).Text);
            for (var edits = random.Next(1, 12); edits > 0; edits--)
            {
                var at = random.Next(Math.Min(text.Length, random.Next(2) == 0 ? 60 : int.MaxValue) + 1);
                text.Remove(at, Math.Min(random.Next(4), text.Length - at))
                    .Insert(at, Pieces[random.Next(Pieces.Length)]);
            }

            var options = new TableOptions
            {
                Events = random.Next(8) == 0 ? "n" : null,
                Total = random.Next(8) == 0 ? "total" : null,
                By = random.Next(8) == 0 ? "year" : null,
            };
            return IsTable(Encoding.UTF8.GetBytes(text.ToString()), options);
        });

        // Both ends must be reached often, or the damage tests only the first check.
        Assert.InRange(tables, 100, 1400);
    }

    [Fact]
    public void Damaged_bytes_end_in_a_table_or_a_message()
    {
        var random = new Random(2);
        var xls = File.ReadAllBytes(Saved("old-format.xls"));
        var tables = Enumerable.Range(0, 400).Count(seed =>
        {
            var bytes = seed % 4 == 0 ? [.. xls] : new RandomTable(seed).Bytes;
            for (var edits = random.Next(1, 4); edits > 0; edits--)
            {
                bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            }

            return IsTable(bytes, null);
        });
        Assert.InRange(tables, 20, 380);
    }

    private static bool IsTable(byte[] bytes, TableOptions? options)
    {
        try
        {
            Assert.NotEmpty(Read(bytes, options).Studies);
            return true;
        }
        catch (TableException error)
        {
            Assert.InRange(error.Message.Length, 30, 10_000);
            Assert.DoesNotContain(error.Message, c => char.IsControl(c) && c != '\n');
            return false;
        }
    }
}
