using System.Threading.Channels;
using PmsActors.Actors;

namespace PmsActors.Host.Serve;

internal readonly record struct Printed(FileNode Part, bool IsError);

/// <summary>A command on the device, as the stream that asked for it sees it.</summary>
internal sealed class RemoteCommand
{
    /// <summary>What a part costs beside its text.</summary>
    private const int Overhead = 100;

    private readonly Channel<Printed> output = Channel.CreateUnbounded<Printed>();
    private readonly TaskCompletionSource<Ending> ending = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private long unread;

    /// <summary>Its place among the visit's commands. Only the device's thread touches it.</summary>
    public int Number { get; set; }

    public Task<Ending> Ending => ending.Task;

    public async IAsyncEnumerable<Printed> Output([System.Runtime.CompilerServices.EnumeratorCancellation] CancellationToken stop)
    {
        await foreach (var printed in output.Reader.ReadAllAsync(stop))
        {
            Interlocked.Add(ref unread, -CostOf(printed));
            yield return printed;
        }
    }

    /// <summary>False when its client has fallen too far behind. It then gets nothing more.</summary>
    public bool TryPrint(Printed printed)
    {
        if (Interlocked.Add(ref unread, CostOf(printed)) <= ServeLimits.UnreadBytes)
            return output.Writer.TryWrite(printed);
        End(new(null));
        return false;
    }

    public void End(Ending end)
    {
        ending.TrySetResult(end);
        output.Writer.TryComplete();
    }

    private static long CostOf(Printed printed) => Overhead + (printed.Part.Content is (string or byte[]) ? printed.Part.Size : 0);
}
