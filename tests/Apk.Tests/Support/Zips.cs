using System.IO.Compression;

namespace PmsActors.Apk.Tests;

/// <summary>Makes and edits archives. Like any zip tool, it drops the signing block of one that it edits.</summary>
internal static class Zips
{
    public const string ManifestEntry = "AndroidManifest.xml";
    public const string TableEntry = "resources.arsc";

    public static byte[] Of(params IEnumerable<(string Name, byte[] Content)> entries)
    {
        var file = new MemoryStream();
        using (var zip = new ZipArchive(file, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in entries)
            {
                using var entry = zip.CreateEntry(name).Open();
                entry.Write(content);
            }
        }
        return file.ToArray();
    }

    public static byte[] Entry(this byte[] file, string name) => file.Entries().Single(entry => entry.Name == name).Content;

    public static byte[] With(this byte[] file, string name, byte[] content) => Of([.. file.Without(name).Entries(), (name, content)]);

    public static byte[] Without(this byte[] file, string name) => Of(file.Entries().Where(entry => entry.Name != name));

    public static IEnumerable<(string Name, byte[] Content)> Entries(this byte[] file)
    {
        using var zip = new ZipArchive(new MemoryStream(file));
        foreach (var entry in zip.Entries)
        {
            var content = new byte[entry.Length];
            using (var stream = entry.Open())
                stream.ReadExactly(content);
            yield return (entry.FullName, content);
        }
    }

    public static int IndexOf(this byte[] file, ReadOnlySpan<byte> mark) => file.AsSpan().IndexOf(mark);

    /// <summary>A copy with one 32-bit field overwritten.</summary>
    public static byte[] Patched(this byte[] file, int offset, int value) =>
        [.. file[..offset], .. BitConverter.GetBytes(value), .. file[(offset + 4)..]];
}
