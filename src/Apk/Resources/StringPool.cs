using System.Text;

namespace PmsActors.Apk;

/// <summary>The strings that a compiled file refers to by index. Each is decoded only when asked for.</summary>
internal sealed class StringPool(Chunk chunk)
{
    private const uint Utf8Flag = 0x100;

    private readonly Bytes offsets = chunk.Body.Slice(0, 4L * chunk.Bytes.U32(8));
    private readonly bool isUtf8 = (chunk.Bytes.U32(16) & Utf8Flag) != 0;
    private readonly Bytes strings = chunk.Bytes.From(chunk.Bytes.U32(20));
    private int bytesLeft = Limits.TextBytesPerPool;

    public string Get(uint index)
    {
        var entry = strings.From(offsets.U32(4L * index));
        var text = isUtf8 ? Utf8Text(entry) : Utf16Text(entry);
        if (text.Length > bytesLeft)
            throw new InvalidDataException("The file asks for too much text.");

        bytesLeft -= text.Length;
        return (isUtf8 ? Encoding.UTF8 : Encoding.Unicode).GetString(text.Span);
    }

    // Two lengths come first, in characters and then in bytes. In each, a set top bit announces a second byte.
    private static Bytes Utf8Text(Bytes entry)
    {
        var sized = entry.From(entry.U8(0) < 0x80 ? 1 : 2);
        var first = sized.U8(0);
        return first < 0x80 ? sized.Slice(1, first) : sized.Slice(2, (first & 0x7f) << 8 | sized.U8(1));
    }

    private static Bytes Utf16Text(Bytes entry)
    {
        var first = entry.U16(0);
        return first < 0x8000 ? entry.Slice(2, 2 * first) : entry.Slice(4, 2L * ((first & 0x7fff) << 16 | entry.U16(2)));
    }
}
