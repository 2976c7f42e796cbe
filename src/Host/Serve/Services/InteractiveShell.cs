using System.Text;
using System.Threading.Channels;
using PmsActors.Actors;

namespace PmsActors.Host.Serve;

/// <summary><c>adb shell</c> without a command. On a terminal it prompts, echoes, and knows backspace, Ctrl-C and Ctrl-D.</summary>
internal sealed class InteractiveShell(ShellChannel channel, ShellService service)
{
    private const byte Interrupt = 3, EndOfFile = 4, Backspace = 8, Delete = 127;
    private const int LinesAhead = 16, Interrupted = 130;

    /// <summary>Null stands for a Ctrl-C.</summary>
    private readonly Channel<string?> lines = Channel.CreateBounded<string?>(LinesAhead);
    private readonly List<byte> typed = [];
    private readonly Lock interrupting = new();
    private CancellationTokenSource? running;
    private ShellMemory shell = new(0, []);

    public async Task Run()
    {
        using var over = CancellationTokenSource.CreateLinkedTokenSource(channel.Closed);
        var typing = Listen(over.Token);
        try
        {
            if (await Converse() is { } exit)
                await channel.Exit(exit);
        }
        finally
        {
            await over.CancelAsync();
            await typing.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    /// <summary>The exit code, or null when the device went down.</summary>
    private async Task<int?> Converse()
    {
        var unfinished = "";
        await Prompt(unfinished);
        await foreach (var line in lines.Reader.ReadAllAsync(channel.Closed))
        {
            unfinished = line is null ? "" : unfinished + line;
            if (unfinished.Length <= ServeLimits.LineBytes && ShellParser.IsUnfinished(unfinished))
            {
                unfinished += '\n';
            }
            else if (unfinished is not "")
            {
                var ending = await Run(unfinished);
                if (ending is { Shell: null })
                    return ending.Exit;
                (unfinished, shell) = ("", ending?.Shell ?? shell with { Status = Interrupted });
            }

            await Prompt(unfinished);
        }

        return unfinished is "" ? shell.Status : (await Run(unfinished))?.Exit;
    }

    private async Task<Ending?> Run(string line)
    {
        using var interrupt = CancellationTokenSource.CreateLinkedTokenSource(channel.Closed);
        lock (interrupting)
            running = interrupt;
        var ending = await service.Run(line, shell, interrupt.Token);
        lock (interrupting)
            running = null;
        return ending;
    }

    private Task Prompt(string unfinished) =>
        Echo(unfinished is not "" ? "> " : $"{(shell.Status == 0 ? "" : $"{shell.Status}|")}pms:{shell.Variables.GetValueOrDefault("PWD", "/")} $ ");

    private Task Echo(string text) => channel.IsTerminal ? channel.Write(text) : Task.CompletedTask;

    private async Task Listen(CancellationToken stop)
    {
        try
        {
            var (buffer, previous) = (new byte[1024], (byte)0);
            while (await channel.Read(buffer, stop) is > 0 and var count)
            {
                foreach (var key in buffer[..count])
                {
                    if (channel.IsTerminal && key == EndOfFile && typed.Count == 0)
                        return;
                    if (key != '\n' || previous != '\r')
                        await Press(key, stop);
                    previous = key;
                }
            }

            await lines.Writer.WriteAsync(Encoding.UTF8.GetString([.. typed]), stop);
        }
        finally
        {
            lines.Writer.Complete();
        }
    }

    private async Task Press(byte key, CancellationToken stop)
    {
        switch (key)
        {
            case (byte)'\r' or (byte)'\n':
                await Echo("\n");
                await lines.Writer.WriteAsync(Encoding.UTF8.GetString([.. typed]), stop);
                typed.Clear();
                break;
            case Interrupt when channel.IsTerminal:
                typed.Clear();
                await Echo("^C\n");
                if (!TryInterrupt())
                    await lines.Writer.WriteAsync(null, stop);
                break;
            case Backspace or Delete when channel.IsTerminal && typed.Count > 0:
                var start = Math.Max(0, typed.FindLastIndex(value => (value & 0xC0) != 0x80));
                typed.RemoveRange(start, typed.Count - start);
                await Echo("\b \b");
                break;
            // One byte too many is kept, so that the line is refused and not cut.
            case (>= (byte)' ' and not Delete) or (byte)'\t' when typed.Count <= ServeLimits.LineBytes:
                typed.Add(key);
                if (channel.IsTerminal)
                    await channel.Write(new[] { key });
                break;
        }
    }

    private bool TryInterrupt()
    {
        lock (interrupting)
            return running?.CancelAsync() is not null;
    }
}
