using System.Diagnostics;
using System.Net.WebSockets;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace XtRem.Tests.Reports;

/// <summary>A headless Chromium with one page, driven through its DevTools protocol. It opens only files that the tests write.</summary>
public sealed class Chromium : IAsyncLifetime, IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("xtrem-browser-");
    private readonly ClientWebSocket socket = new();
    private readonly CancellationTokenSource patience = new(TimeSpan.FromMinutes(5));
    private readonly List<JsonNode> events = [];
    private Process process;
    private string session;
    private int calls;

    public static string Executable { get; } = (
        from name in new[] { "chromium", "chromium-browser" }
        from directory in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        select Path.Combine(directory, OperatingSystem.IsWindows() ? name + ".exe" : name)).FirstOrDefault(File.Exists);

    /// <summary>What the open page has asked for, itself first.</summary>
    public List<string> Requests => [.. events.Where(message => (string)message["method"] == "Network.requestWillBeSent").Select(message => (string)message["params"]["request"]["url"])];

    public async Task InitializeAsync()
    {
        if (Executable is null)
        {
            return;
        }

        string[] arguments =
        [
            "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync",
            "--remote-debugging-port=0", $"--user-data-dir={Path.Combine(folder.FullName, "profile")}",

            // Chromium will not start as root with its sandbox on.
            .. Environment.IsPrivilegedProcess && !OperatingSystem.IsWindows() ? ["--no-sandbox"] : Array.Empty<string>(),
            "about:blank",
        ];
        const string Announcement = "DevTools listening on ";
        process = Process.Start(new ProcessStartInfo(Executable, arguments) { RedirectStandardError = true });
        var (line, log) = ("", "");
        while (!line.StartsWith(Announcement, StringComparison.Ordinal))
        {
            line = await process.StandardError.ReadLineAsync(patience.Token) ?? throw new InvalidOperationException("Chromium did not start:\n" + log);
            log += line + "\n";
        }

        _ = process.StandardError.ReadToEndAsync();
        socket.Options.Proxy = null;
        await socket.ConnectAsync(new(line[Announcement.Length..]), patience.Token);
        var target = await Call("Target.createTarget", new { url = "about:blank" });
        session = (string)(await Call("Target.attachToTarget", new { targetId = (string)target["targetId"], flatten = true }))["sessionId"];
        await Call("Page.enable", new { });
        await Call("Network.enable", new { });

        // The report's own policy would block a request, and so hide it from the test.
        await Call("Page.setBypassCSP", new { enabled = true });
    }

    public async Task Open(string html)
    {
        var path = Path.Combine(folder.FullName, $"page-{calls}.html");
        ReportFile.Write(path, html);
        events.Clear();
        await Call("Page.navigate", new { url = new Uri(path).AbsoluteUri });
        while (!events.Exists(message => (string)message["method"] == "Page.loadEventFired"))
        {
            events.Add(await Receive());
        }
    }

    /// <summary>Lays the page out at a width, for <c>screen</c> or <c>print</c>.</summary>
    public async Task Resize(int width, string media)
    {
        await Call("Emulation.setDeviceMetricsOverride", new { width, height = 900, deviceScaleFactor = 1, mobile = false });
        await Call("Emulation.setEmulatedMedia", new { media });
    }

    /// <summary>The value of a script that lies beside the tests.</summary>
    public async Task<T> Run<T>(string script)
    {
        var reply = await Call("Runtime.evaluate", new { expression = await File.ReadAllTextAsync(Path.Combine(AppContext.BaseDirectory, script)), returnByValue = true });
        return reply["exceptionDetails"] is { } error ? throw new InvalidOperationException(error.ToString()) : reply["result"]["value"].Deserialize<T>(JsonSerializerOptions.Web);
    }

    public async Task DisposeAsync()
    {
        if (process is not null)
        {
            process.Kill(entireProcessTree: true);
            await process.WaitForExitAsync();
        }

        folder.Delete(recursive: true);
    }

    public void Dispose()
    {
        socket.Dispose();
        patience.Dispose();
        process?.Dispose();
    }

    private async Task<JsonNode> Call(string method, object parameters)
    {
        var request = new JsonObject { ["id"] = ++calls, ["method"] = method, ["params"] = JsonSerializer.SerializeToNode(parameters) };
        if (session is not null)
        {
            request["sessionId"] = session;
        }

        await socket.SendAsync(JsonSerializer.SerializeToUtf8Bytes(request), WebSocketMessageType.Text, true, patience.Token);
        while (true)
        {
            var message = await Receive();
            if ((int?)message["id"] == calls)
            {
                return message["result"] ?? throw new InvalidOperationException($"{method}: {message["error"]}");
            }

            events.Add(message);
        }
    }

    private async Task<JsonNode> Receive()
    {
        using var message = new MemoryStream();
        var buffer = new byte[1 << 16];
        WebSocketReceiveResult part;
        do
        {
            part = await socket.ReceiveAsync(buffer, patience.Token);
            message.Write(buffer, 0, part.Count);
        }
        while (!part.EndOfMessage);
        return JsonNode.Parse(message.ToArray());
    }
}

/// <summary>A test that is reported as skipped where there is no Chromium.</summary>
internal sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() => Skip = Chromium.Executable is null ? "Chromium is not on PATH, so the report was not tested in a browser." : null;
}
