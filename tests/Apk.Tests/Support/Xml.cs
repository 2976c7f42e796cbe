using System.Xml;
using System.Xml.Linq;
using static PmsActors.Apk.Tests.Chunks;

namespace PmsActors.Apk.Tests;

/// <summary>
/// Compiles the manifests that aapt would refuse. An attribute that <see cref="Attr"/> knows needs no prefix, and is
/// stored under its id alone, as an obfuscator would leave it.
/// </summary>
internal static class Xml
{
    private const int None = -1;

    private static readonly Attr[] Ids = Enum.GetValues<Attr>();

    public static ApkFile Read(string source) => Zips.Of((Zips.ManifestEntry, Compile(source))).AsApk();

    /// <summary>Reads a manifest of the package <c>a.b</c> that holds these elements.</summary>
    public static ApkFile ReadBody(string elements) => Read($"<manifest package='a.b'>{elements}</manifest>");

    public static byte[] Compile(string source, bool utf8 = false)
    {
        var pool = Ids.Select(_ => "stripped").ToList();
        var nodes = Nodes(XElement.Parse(source, LoadOptions.SetLineInfo), pool);
        return Chunk(0x0003, [], [.. Pool(pool, utf8), .. Chunk(0x0180, [], U32([.. Ids.Select(id => (int)id)])), .. nodes]);
    }

    private static byte[] Nodes(XElement element, List<string> pool)
    {
        var header = U32(((IXmlLineInfo)element).LineNumber, None);
        var name = U32(None, pool.Intern(element.Name.LocalName));
        var attributes = element.Attributes().Select(attribute => Attribute(attribute, pool)).ToList();
        return
        [
            .. Chunk(0x0102, header, [.. name, .. U16(20, 20, attributes.Count, 0, 0, 0), .. Join(attributes)]),
            .. Join(element.Elements().Select(child => Nodes(child, pool))),
            .. Chunk(0x0103, header, name),
        ];
    }

    private static byte[] Attribute(XAttribute attribute, List<string> pool)
    {
        var name = Enum.TryParse<Attr>(attribute.Name.LocalName, ignoreCase: true, out var id)
            ? U32(pool.Intern("http://schemas.android.com/apk/res/android"), Array.IndexOf(Ids, id))
            : U32(None, pool.Intern(attribute.Name.LocalName));
        return [.. name, .. U32(None), .. Stored(Typed(attribute.Value, pool))];
    }
}
