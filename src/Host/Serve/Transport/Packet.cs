using System.Buffers;
using System.Buffers.Binary;

namespace PmsActors.Host.Serve;

/// <summary>Four letters, read as a little-endian number.</summary>
internal enum PacketKind : uint
{
    Connect = 0x4E584E43,
    Open = 0x4E45504F,
    Okay = 0x59414B4F,
    Write = 0x45545257,
    Close = 0x45534C43,
}

/// <summary>A packet of adb's transport: six words, then the payload. The payload is borrowed from a pool until the packet is disposed.</summary>
internal sealed class Packet(PacketKind kind, uint first, uint second, IMemoryOwner<byte> buffer, int length) : IDisposable
{
    /// <summary>The version that has checksums, and the payload that Android 7.1.1 takes.</summary>
    public const int Version = 0x01000000, LargestPayload = 256 * 1024;

    private const int HeaderBytes = 24;

    public PacketKind Kind => kind;

    /// <summary>In a stream's packets, the sender's id for it.</summary>
    public uint First => first;

    /// <summary>In a stream's packets, the receiver's id for it.</summary>
    public uint Second => second;

    public ReadOnlyMemory<byte> Payload => buffer.Memory[..length];

    /// <summary>Null when the peer has closed the connection. A peer may be silent for ever, but not in the middle of a packet.</summary>
    public static async Task<Packet?> Read(Stream connection, TimeSpan patience, CancellationToken stop)
    {
        var header = new byte[HeaderBytes];
        if (await connection.ReadAsync(header.AsMemory(0, 1), stop) == 0)
            return null;
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(stop);
        deadline.CancelAfter(patience);
        await connection.ReadExactlyAsync(header.AsMemory(1), deadline.Token);
        if (Word(5) != ~Word(0))
            throw new InvalidDataException("it sent something that is no adb packet");
        if (Word(3) > LargestPayload)
            throw new InvalidDataException($"it sent a packet of {Word(3)} bytes, and the limit is {LargestPayload}");

        var length = (int)Word(3);
        var payload = MemoryPool<byte>.Shared.Rent(length);
        await connection.ReadExactlyAsync(payload.Memory[..length], deadline.Token);
        return Checksum(payload.Memory.Span[..length]) == Word(4)
            ? new((PacketKind)Word(0), Word(1), Word(2), payload, length)
            : throw new InvalidDataException("it sent a packet with a wrong checksum");

        uint Word(int index) => BinaryPrimitives.ReadUInt32LittleEndian(header.AsSpan(4 * index));
    }

    public static async Task Write(Stream connection, PacketKind kind, uint first, uint second, ReadOnlyMemory<byte> payload, CancellationToken stop)
    {
        using var buffer = MemoryPool<byte>.Shared.Rent(HeaderBytes + payload.Length);
        uint[] header = [(uint)kind, first, second, (uint)payload.Length, Checksum(payload.Span), ~(uint)kind];
        foreach (var (index, word) in header.Index())
            BinaryPrimitives.WriteUInt32LittleEndian(buffer.Memory.Span[(4 * index)..], word);
        payload.CopyTo(buffer.Memory[HeaderBytes..]);
        await connection.WriteAsync(buffer.Memory[..(HeaderBytes + payload.Length)], stop);
    }

    public void Dispose() => buffer.Dispose();

    private static uint Checksum(ReadOnlySpan<byte> payload)
    {
        var sum = 0u;
        foreach (var value in payload)
            sum += value;
        return sum;
    }
}
