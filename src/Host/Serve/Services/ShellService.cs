using System.Buffers;
using System.Text;
using PmsActors.Actors;

namespace PmsActors.Host.Serve;

/// <summary><c>shell:</c> and <c>exec:</c> with a command line: takes its input, runs it as a client of the device, and passes its output on.</summary>
internal sealed class ShellService(ShellChannel channel, ServedDevice device, Uploads uploads)
{
    /// <summary>A client may end its input by closing the stream. Its command still gets this long before the hang-up.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);

    public async Task Run(string line)
    {
        if (await Refuses(line))
        {
            await channel.Exit(1);
            return;
        }

        var demand = InputDemand.Of(line);
        using var spool = demand == InputDemand.None ? null : await Receive(demand);
        if (spool?.Failure is { } failure)
        {
            await channel.Write($"Error: failed to write; {failure}\n", isError: true);
            await channel.Exit(1);
            return;
        }

        _ = channel.Drain();
        var command = device.Start(new(line, spool?.Finish()));
        if (channel.Closed.IsCancellationRequested)
            await Task.WhenAny(command.Ending, Task.Delay(Grace));
        if (await Follow(command, channel.Closed) is { Exit: { } exit })
            await channel.Exit(exit);
    }

    /// <summary>Runs one line of a prompt. Null when it was interrupted.</summary>
    public async Task<Ending?> Run(string line, ShellMemory? shell, CancellationToken interrupt) =>
        await Refuses(line) ? new(1, shell ?? new(1, [])) : await Follow(device.Start(new(line, Shell: shell)), interrupt);

    private async Task<bool> Refuses(string line)
    {
        var isTooLong = Encoding.UTF8.GetByteCount(line) > ServeLimits.LineBytes;
        if (isTooLong)
            await channel.Write($"/system/bin/sh: The command line is longer than {ServeLimits.LineBytes} bytes.\n", isError: true);
        return isTooLong;
    }

    /// <summary>What has come when the client leaves, or stalls before the size that it announced, is all that the command gets.</summary>
    private async Task<Uploads.Spool> Receive(long demand)
    {
        var spool = uploads.Begin();
        using var buffer = MemoryPool<byte>.Shared.Rent(ShellChannel.ChunkBytes);
        using var stalled = new CancellationTokenSource();
        try
        {
            for (var (left, count) = (demand, 1); left > 0 && count > 0; left -= count)
            {
                stalled.CancelAfter(demand == InputDemand.ToTheEnd ? Timeout.InfiniteTimeSpan : ServeLimits.Stall);
                count = await channel.Read(buffer.Memory[..(int)Math.Min(left, buffer.Memory.Length)], stalled.Token);
                spool.Write(buffer.Memory.Span[..count]);
            }
        }
        catch (OperationCanceledException)
        {
            // The device reports the missing bytes itself.
        }

        return spool;
    }

    private async Task<Ending?> Follow(RemoteCommand command, CancellationToken stop)
    {
        try
        {
            await foreach (var (part, isError) in command.Output(stop))
                await Show(part, isError, stop);
            return await command.Ending;
        }
        catch (OperationCanceledException)
        {
            return null;
        }
        finally
        {
            if (!command.Ending.IsCompleted)
                device.HangUp(command);
        }
    }

    private async Task Show(FileNode part, bool isError, CancellationToken stop)
    {
        await using var bytes = uploads.Open(part) ?? Stream.Null;
        using var buffer = MemoryPool<byte>.Shared.Rent(ShellChannel.ChunkBytes / 2);
        while (await bytes.ReadAsync(buffer.Memory, stop) is > 0 and var count)
            await channel.Write(buffer.Memory[..count], isError);
    }
}
