namespace PmsActors.Apk;

/// <summary>The values of one resource type in one configuration, such as the booleans of <c>values-v21</c>.</summary>
internal readonly struct TypeChunk(Chunk chunk)
{
    private const byte SparseIndex = 0x01;
    private const byte ShortIndex = 0x02;
    private const ushort ComplexEntry = 0x0001;
    private const ushort CompactEntry = 0x0008;
    private const int MediumDensity = 160;

    private readonly Bytes configuration = chunk.Bytes.Slice(20, chunk.Bytes.U32(20));

    /// <summary>
    /// The package parser asks with a configuration that is blank but for the API level. So any qualifier rules a chunk
    /// out, except a density, which never does, and a level that is not too new.
    /// </summary>
    public bool Applies => Level <= ApiLevel.Manifest
        && IsBlank(configuration.Slice(4, 10))
        && IsBlank(configuration.Slice(16, 8))
        && IsBlank(configuration.From(26));

    private int DensityMismatch => configuration.U16(14) is > 0 and var density ? Math.Abs(density - MediumDensity) : 0;

    private int Level => configuration.U16(24);

    public bool IsBetterThan(TypeChunk other) =>
        DensityMismatch == other.DensityMismatch ? Level > other.Level : DensityMismatch < other.DensityMismatch;

    /// <summary>Null also for a style or an array, which has no single value.</summary>
    public Value? Find(ushort index, StringPool strings)
    {
        if (OffsetOf(index) is not { } offset)
            return null;

        var entry = chunk.Bytes.From(chunk.Bytes.U32(16) + offset);
        var flags = entry.U16(2);
        if ((flags & CompactEntry) != 0)
            return Value.Of(kind: (byte)(flags >> 8), data: entry.U32(4), strings);
        return (flags & ComplexEntry) == 0 ? Value.At(entry.From(entry.U16(0)), strings) : null;
    }

    // Offsets of 16 bits are stored divided by four.
    private long? OffsetOf(ushort index)
    {
        var (layout, count) = (chunk.Bytes.U8(9), chunk.Bytes.U32(12));
        if ((layout & SparseIndex) != 0)
            return 4 * Search(chunk.Body.Slice(0, 4L * count), index);
        if (index >= count)
            return null;
        if ((layout & ShortIndex) != 0)
            return chunk.Body.U16(2 * index) is not ushort.MaxValue and var quarter ? 4 * quarter : null;
        return chunk.Body.U32(4 * index) is not uint.MaxValue and var offset ? offset : null;
    }

    /// <summary>A sparse index is pairs of an entry and its offset, sorted by entry.</summary>
    private static ushort? Search(Bytes pairs, ushort index)
    {
        while (pairs.Length > 0)
        {
            var middle = pairs.Length / 8 * 4;
            if (pairs.U16(middle) == index)
                return pairs.U16(middle + 2);
            pairs = pairs.U16(middle) < index ? pairs.From(middle + 4) : pairs.Slice(0, middle);
        }
        return null;
    }

    private static bool IsBlank(Bytes qualifiers) => !qualifiers.Span.ContainsAnyExcept((byte)0);
}
