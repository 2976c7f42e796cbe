using System.Buffers;
using System.Buffers.Binary;
using System.Text;

namespace PmsActors.Host.Serve;

/// <summary>A shell's standard streams on an adb stream: as they are, or in the frames of shell v2.</summary>
/// <param name="isTerminal">Whether the client has asked for a pty, which merges the outputs and ends lines with a carriage return.</param>
internal sealed class ShellChannel(AdbStream stream, bool isFramed, bool isTerminal)
{
    public const int ChunkBytes = 64 * 1024;

    private const int HeaderBytes = 5;

    private readonly byte[] header = new byte[HeaderBytes];
    private long leftInFrame;
    private bool hasEnded;

    private enum Frame : byte
    {
        Input,
        Output,
        Error,
        Exit,
        InputClosed,
    }

    public bool IsTerminal => isTerminal;

    public CancellationToken Closed => stream.Closed;

    /// <summary>How many bytes of standard input were read, which is 0 at its end.</summary>
    public async ValueTask<int> Read(Memory<byte> buffer, CancellationToken stop)
    {
        if (!isFramed)
            return await stream.ReadSome(buffer, stop);
        while (!hasEnded)
        {
            if (leftInFrame == 0)
            {
                hasEnded = !await stream.Fill(header, stop) || (Frame)header[0] == Frame.InputClosed;
                leftInFrame = BinaryPrimitives.ReadUInt32LittleEndian(header.AsSpan(1));
                continue;
            }

            var count = await stream.ReadSome(buffer[..(int)Math.Min(buffer.Length, leftInFrame)], stop);
            (leftInFrame, hasEnded) = (leftInFrame - count, count == 0);
            if ((Frame)header[0] == Frame.Input)
                return count;
        }

        return 0;
    }

    /// <summary>Throws input away until the stream is closed. An adb server whose write is not taken does not notice its client leaving.</summary>
    public async Task Drain()
    {
        var unwanted = new byte[1024];
        while (await stream.ReadSome(unwanted) > 0)
        {
        }
    }

    public Task Write(string text, bool isError = false) => Write(Encoding.UTF8.GetBytes(text), isError);

    public async Task Write(ReadOnlyMemory<byte> bytes, bool isError = false)
    {
        if (isTerminal)
            bytes = Encoding.Latin1.GetBytes(Encoding.Latin1.GetString(bytes.Span).Replace("\n", "\r\n", StringComparison.Ordinal));
        await Send(isError && !isTerminal ? Frame.Error : Frame.Output, bytes);
    }

    public Task Exit(int code) => isFramed ? Send(Frame.Exit, new[] { (byte)code }) : Task.CompletedTask;

    private async Task Send(Frame kind, ReadOnlyMemory<byte> bytes)
    {
        if (!isFramed)
        {
            await stream.Write(bytes);
            return;
        }

        using var frame = MemoryPool<byte>.Shared.Rent(HeaderBytes + bytes.Length);
        frame.Memory.Span[0] = (byte)kind;
        BinaryPrimitives.WriteInt32LittleEndian(frame.Memory.Span[1..], bytes.Length);
        bytes.CopyTo(frame.Memory[HeaderBytes..]);
        await stream.Write(frame.Memory[..(HeaderBytes + bytes.Length)]);
    }
}
