using System.Collections.Concurrent;
using System.Net.Sockets;
using System.Text;

namespace PmsActors.Host.Serve;

/// <summary>What the transport needs from a device.</summary>
internal interface IDaemon
{
    string Banner { get; }

    /// <summary>Null when there is no such service.</summary>
    Func<AdbStream, Task>? Find(string service);
}

/// <summary>The device's side of one adb server's connection: the handshake, and the streams that share it.</summary>
internal sealed class Connection(Socket socket, IDaemon daemon, Action<string> complain) : IDisposable
{
    private const int SmallestPayload = 4096;

    private readonly NetworkStream wire = new(socket, ownsSocket: true);
    private readonly ConcurrentDictionary<uint, AdbStream> streams = new();
    private readonly ConcurrentDictionary<Task, bool> services = new();
    private readonly CancellationTokenSource dropped = new();
    private readonly SemaphoreSlim turn = new(1);
    private readonly string peer = $"{socket.RemoteEndPoint}";
    private uint lastId;

    /// <summary>The largest that both sides take. It is 0 before the handshake.</summary>
    public int LargestPayload { get; private set; }

    /// <summary>Ends when the connection and all its services have.</summary>
    public async Task Serve()
    {
        try
        {
            dropped.CancelAfter(ServeLimits.Handshake);
            while (await Packet.Read(wire, ServeLimits.Stall, dropped.Token) is { } packet)
                await Handle(packet);
        }
        catch (InvalidDataException fault)
        {
            complain($"Dropped the connection from {peer}: {fault.Message}.");
        }
        catch (Exception error) when (error is IOException or OperationCanceledException)
        {
            // The peer has gone or stalled, or the device has dropped it.
        }

        wire.Close();
        CloseStreams();
        await Task.WhenAll(services.Keys);
    }

    public void Drop() => _ = dropped.CancelAsync();

    /// <summary>A packet that cannot be sent ends the connection, and the streams learn of that by being closed.</summary>
    public async Task Send(PacketKind kind, uint first, uint second, ReadOnlyMemory<byte> payload = default)
    {
        await turn.WaitAsync();
        try
        {
            using var deadline = CancellationTokenSource.CreateLinkedTokenSource(dropped.Token);
            deadline.CancelAfter(ServeLimits.Stall);
            await Packet.Write(wire, kind, first, second, payload, deadline.Token);
        }
        catch (Exception error) when (error is IOException or OperationCanceledException or ObjectDisposedException)
        {
            Drop();
        }
        finally
        {
            turn.Release();
        }
    }

    public void Dispose()
    {
        wire.Dispose();
        dropped.Dispose();
        turn.Dispose();
    }

    private async Task Handle(Packet packet)
    {
        if (LargestPayload == 0 && packet.Kind != PacketKind.Connect)
            throw new InvalidDataException("it did not begin with CNXN");
        var stream = streams.GetValueOrDefault(packet.Second) is { } known && (known.PeerId == packet.First || packet is { Kind: PacketKind.Close, First: 0 })
            ? known
            : null;
        if (packet.Kind == PacketKind.Write && stream?.TryReceive(packet) == true)
            return;
        using (packet)
        {
            switch (packet.Kind)
            {
                case PacketKind.Connect:
                    await Greet(packet);
                    break;
                case PacketKind.Open when packet.First != 0:
                    await Open(packet.First, Encoding.UTF8.GetString(packet.Payload.Span).TrimEnd('\0'));
                    break;
                case PacketKind.Okay:
                    stream?.Acknowledge();
                    break;
                case PacketKind.Close or PacketKind.Write:
                    stream?.Close();
                    break;
            }
        }
    }

    /// <summary>A second CNXN starts the connection afresh.</summary>
    private async Task Greet(Packet hello)
    {
        if (hello.Second < SmallestPayload)
            throw new InvalidDataException($"it takes packets of {hello.Second} bytes, and adb needs {SmallestPayload}");
        dropped.CancelAfter(Timeout.InfiniteTimeSpan);
        CloseStreams();
        LargestPayload = (int)Math.Min(hello.Second, Packet.LargestPayload);
        await Send(PacketKind.Connect, Packet.Version, Packet.LargestPayload, Encoding.UTF8.GetBytes(daemon.Banner));
    }

    private async Task Open(uint peerId, string name)
    {
        if (streams.Count >= ServeLimits.Streams)
            complain($"Refused a stream from {peer}: {ServeLimits.Streams} are open on that connection, which is the limit.");
        if (streams.Count >= ServeLimits.Streams || daemon.Find(name) is not { } service)
        {
            await Send(PacketKind.Close, 0, peerId);
            return;
        }

        var id = lastId = lastId % uint.MaxValue + 1;
        var stream = streams[id] = new(this, id, peerId);
        await Send(PacketKind.Okay, id, peerId);
        var running = Task.Run(() => Run(service, id, stream));
        services[running] = true;
        _ = running.ContinueWith(done => services.TryRemove(done, out _), TaskScheduler.Default);
    }

    private async Task Run(Func<AdbStream, Task> service, uint id, AdbStream stream)
    {
        try
        {
            await service(stream);
        }
        catch (OperationCanceledException)
        {
            // The peer has closed the stream, or has stalled.
        }
        catch (Exception error)
        {
            complain(error is IOException ? $"A stream from {peer} failed: {error.Message}" : $"A stream from {peer} met a defect in the simulator.\n{error}");
        }

        streams.TryRemove(id, out _);
        stream.Dispose();
        await Send(PacketKind.Close, id, stream.PeerId);
    }

    private void CloseStreams()
    {
        foreach (var stream in streams.Values)
            stream.Close();
    }
}
