using static PmsActors.Apk.Tests.Chunks;

namespace PmsActors.Apk.Tests;

public enum TableLayout
{
    Plain,
    Sparse,
    ShortOffsets,
    Compact,
}

/// <summary>Writes resource tables in the layouts that only newer build tools produce.</summary>
internal static class Tables
{
    /// <summary>A table whose values have the ids 7f010000, 7f010001 and so on. A null leaves a gap.</summary>
    public static byte[] Of(TableLayout layout, params string?[] values)
    {
        var (pool, index, entries) = (new List<string>(), new List<byte[]>(), new List<byte>());
        foreach (var (id, text) in values.Index())
        {
            index.Add(Slot(layout, id, text is null ? null : entries.Count));
            if (text is not null)
                entries.AddRange(Entry(layout, Typed(text, pool)));
        }

        var slots = Join(index);
        byte[] configuration = [.. U32(64), .. new byte[60]];
        var flags = layout switch { TableLayout.Sparse => 1, TableLayout.ShortOffsets => 2, _ => 0 };
        var counts = U32(index.Count(slot => slot.Length > 0), 20 + configuration.Length + slots.Length);
        var type = Chunk(0x0201, [1, (byte)flags, 0, 0, .. counts, .. configuration], [.. slots, .. entries]);
        var spec = Chunk(0x0202, U32(1, values.Length), new byte[4 * values.Length]);
        var package = Chunk(0x0200, [.. U32(0x7f), .. new byte[276]], [.. spec, .. type]);
        return Chunk(0x0002, U32(1), [.. Pool(pool, utf8: true), .. package]);
    }

    private static byte[] Slot(TableLayout layout, int id, int? offset) => layout switch
    {
        TableLayout.Sparse => offset is null ? [] : U16(id, offset.Value / 4),
        TableLayout.ShortOffsets => U16(offset / 4 ?? -1),
        _ => U32(offset ?? -1),
    };

    private static byte[] Entry(TableLayout layout, (byte Kind, int Data) value) => layout == TableLayout.Compact
        ? [.. U16(0, value.Kind << 8 | 0x08), .. U32(value.Data)]
        : [.. U16(8, 0), .. U32(0), .. Stored(value)];
}
