using System.Buffers.Binary;

namespace PmsActors.Apk;

/// <summary>
/// Little-endian reads at offsets that come from the file. Offsets are longs so that no sum of 32-bit fields can wrap,
/// and one that is out of range is reported as damage to the file, not as a bug of ours.
/// </summary>
internal readonly struct Bytes(ReadOnlyMemory<byte> memory)
{
    public int Length => memory.Length;

    public ReadOnlySpan<byte> Span => memory.Span;

    public static Bytes Read(Stream file, long offset, int length)
    {
        var buffer = new byte[length];
        file.Position = offset;
        file.ReadExactly(buffer);
        return new(buffer);
    }

    public Bytes Slice(long offset, long length) => offset >= 0 && length >= 0 && length <= Length - offset
        ? new(memory.Slice((int)offset, (int)length))
        : throw new InvalidDataException($"{length} bytes at {offset} do not fit in {Length}.");

    public Bytes From(long offset) => Slice(offset, Length - offset);

    public byte U8(long offset) => Slice(offset, 1).Span[0];

    public ushort U16(long offset) => BinaryPrimitives.ReadUInt16LittleEndian(Slice(offset, 2).Span);

    public uint U32(long offset) => BinaryPrimitives.ReadUInt32LittleEndian(Slice(offset, 4).Span);

    public int I32(long offset) => (int)U32(offset);

    public long I64(long offset) => BinaryPrimitives.ReadInt64LittleEndian(Slice(offset, 8).Span);
}
