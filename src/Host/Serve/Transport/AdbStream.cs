using System.Threading.Channels;

namespace PmsActors.Host.Serve;

/// <summary>
/// One of a connection's streams, as bytes in both directions. Each side waits for an OKAY before it writes again, and
/// this side sends its OKAY only when the service reads. So a slow stream holds a packet or two, and holds up no other.
/// </summary>
internal sealed class AdbStream(Connection connection, uint id, uint peerId) : IDisposable
{
    private readonly Channel<Packet> arrived = Channel.CreateBounded<Packet>(2);
    private readonly CancellationTokenSource closed = new();
    private readonly SemaphoreSlim mayWrite = new(1), turn = new(1);
    private Packet? current;
    private ReadOnlyMemory<byte> unread;

    public uint PeerId => peerId;

    /// <summary>Set once either side has closed it. What had arrived by then can still be read.</summary>
    public CancellationToken Closed => closed.Token;

    /// <summary>False when the peer has not waited for its OKAY.</summary>
    public bool TryReceive(Packet packet) => arrived.Writer.TryWrite(packet);

    public void Acknowledge()
    {
        if (mayWrite.CurrentCount == 0)
            mayWrite.Release();
    }

    public void Close()
    {
        arrived.Writer.TryComplete();
        _ = closed.CancelAsync();
    }

    /// <summary>How many bytes were read, which is 0 at the end.</summary>
    public async ValueTask<int> ReadSome(Memory<byte> buffer, CancellationToken stop = default)
    {
        while (unread.IsEmpty)
        {
            current?.Dispose();
            current = null;
            if (!await arrived.Reader.WaitToReadAsync(stop) || !arrived.Reader.TryRead(out current))
                return 0;
            unread = current.Payload;
            if (!Closed.IsCancellationRequested)
                await connection.Send(PacketKind.Okay, id, peerId);
        }

        var count = Math.Min(buffer.Length, unread.Length);
        unread[..count].CopyTo(buffer);
        unread = unread[count..];
        return count;
    }

    /// <summary>False when the stream ends before the buffer is full.</summary>
    public async ValueTask<bool> Fill(Memory<byte> buffer, CancellationToken stop = default)
    {
        for (int count; !buffer.IsEmpty; buffer = buffer[count..])
            if ((count = await ReadSome(buffer, stop)) == 0)
                return false;
        return true;
    }

    /// <summary>The bytes of one call stay together. It is cancelled when the stream is closed.</summary>
    public async Task Write(ReadOnlyMemory<byte> bytes)
    {
        await turn.WaitAsync(Closed);
        try
        {
            for (int count; !bytes.IsEmpty; bytes = bytes[count..])
            {
                count = Math.Min(bytes.Length, connection.LargestPayload);
                await mayWrite.WaitAsync(Closed);
                await connection.Send(PacketKind.Write, id, peerId, bytes[..count]);
            }
        }
        finally
        {
            turn.Release();
        }
    }

    /// <summary>The connection may still acknowledge or close it, so what it waits with is left to the collector.</summary>
    public void Dispose() => Close();
}
