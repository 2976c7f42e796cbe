using System.Text;

namespace PmsActors.Apk.Tests;

/// <summary>Writes the pieces that binary XML and resource tables share.</summary>
internal static class Chunks
{
    public static byte[] U16(params int[] values) => [.. values.SelectMany(value => BitConverter.GetBytes((ushort)value))];

    public static byte[] U32(params int[] values) => [.. values.SelectMany(BitConverter.GetBytes)];

    public static byte[] Join(IEnumerable<byte[]> parts) => [.. parts.SelectMany(part => part)];

    public static byte[] Chunk(int type, byte[] header, byte[] body) =>
        [.. U16(type, 8 + header.Length), .. U32(8 + header.Length + body.Length), .. header, .. body];

    public static byte[] Pool(IReadOnlyList<string> strings, bool utf8)
    {
        var (offsets, text) = (new List<int>(), new List<byte>());
        foreach (var item in strings)
        {
            offsets.Add(text.Count);
            text.AddRange(utf8 ? Utf8(item) : Utf16(item));
        }
        var header = U32(strings.Count, 0, utf8 ? 0x100 : 0, 28 + 4 * strings.Count, 0);
        return Chunk(0x0001, header, [.. U32([.. offsets]), .. text, .. new byte[-text.Count & 3]]);
    }

    /// <summary>Types the text as aapt would. A reference is written as its id: <c>@7f010000</c>.</summary>
    public static (byte Kind, int Data) Typed(string text, List<string> pool) => text switch
    {
        "true" or "false" => (0x12, text == "true" ? -1 : 0),
        ['@', .. var id] => (0x01, Convert.ToInt32(id, 16)),
        _ when int.TryParse(text, out var number) => (0x10, number),
        _ => (0x03, pool.Intern(text)),
    };

    public static byte[] Stored((byte Kind, int Data) value) => [8, 0, 0, value.Kind, .. U32(value.Data)];

    public static int Intern(this List<string> pool, string text)
    {
        if (!pool.Contains(text))
            pool.Add(text);
        return pool.IndexOf(text);
    }

    private static byte[] Utf8(string text) =>
        [.. Utf8Length(text.Length), .. Utf8Length(Encoding.UTF8.GetByteCount(text)), .. Encoding.UTF8.GetBytes(text), 0];

    private static byte[] Utf8Length(int length) => length < 0x80 ? [(byte)length] : [(byte)(length >> 8 | 0x80), (byte)length];

    private static byte[] Utf16(string text) =>
        [.. text.Length < 0x8000 ? U16(text.Length) : U16(text.Length >> 16 | 0x8000, text.Length), .. Encoding.Unicode.GetBytes(text), 0, 0];
}
