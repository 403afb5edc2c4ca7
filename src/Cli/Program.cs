using System.Runtime.InteropServices;
using System.Text;
using XtRem.Cli;

var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
if (OperatingSystem.IsWindows() && !(Console.IsOutputRedirected && Console.IsErrorRedirected))
{
    Console.OutputEncoding = utf8;
}

// The first Ctrl-C asks the work to stop; a second one ends the process at once.
using var interruption = new CancellationTokenSource();
using var signal = PosixSignalRegistration.Create(PosixSignal.SIGINT, context =>
{
    context.Cancel = !interruption.IsCancellationRequested;
    interruption.Cancel();
});

// The console's streams ignore a closed pipe. The command flushes what it writes, so the writers need no disposal.
var terminal = new Terminal(
    Console.OpenStandardInput(),
    new StreamWriter(Console.OpenStandardOutput(), utf8, bufferSize: 16_384),
    new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true },
    Console.IsErrorRedirected ? null : () => Console.WindowWidth)
{
    IsOneScreen = !Console.IsOutputRedirected && !Console.IsErrorRedirected,
};
return XtRemCommand.Run(args, terminal, interruption.Token);
