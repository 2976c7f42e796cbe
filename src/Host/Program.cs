using System.Text;
using PmsActors.Host;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
using var stop = new CancellationTokenSource();
// The first Ctrl-C ends a search and keeps what it found. The second ends the process.
Console.CancelKeyPress += (_, press) =>
{
    press.Cancel = !stop.IsCancellationRequested;
    stop.Cancel();
};
return await Pms.Run(args, Terminal.OfProcess(), stop.Token);
