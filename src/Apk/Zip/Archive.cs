using System.IO.Compression;
using System.Runtime.ExceptionServices;

namespace PmsActors.Apk;

/// <summary>A zip file, held to Android's stricter rules, whose entries are inflated only up to a limit.</summary>
internal sealed class Archive : IDisposable
{
    private readonly ZipArchive zip;

    private Archive(ZipArchive zip, CentralDirectory directory) => (this.zip, Directory) = (zip, directory);

    public CentralDirectory Directory { get; }

    public IEnumerable<string> Names => zip.Entries.Select(entry => entry.FullName);

    /// <summary>Null if a device would not take the file for an archive.</summary>
    public static Archive? Open(Stream file)
    {
        if (CentralDirectory.Find(file) is not { } directory || directory.EndRecord - directory.Offset > Limits.CentralDirectoryBytes)
            return null;

        try
        {
            var archive = new Archive(new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true), directory);
            return AreUnambiguous(archive.Names) ? archive : null;
        }
        catch (InvalidDataException damage)
        {
            // ZipArchive blames the archive even when it was the disk that failed.
            if (damage.InnerException is IOException failure and not EndOfStreamException)
                ExceptionDispatchInfo.Throw(failure);
            return null;
        }
    }

    public bool Contains(string name) => zip.GetEntry(name) is not null;

    /// <exception cref="InvalidDataException">The entry is damaged, or is larger than the limit.</exception>
    public Bytes Read(string name, int limit) => Entry(name).Length <= limit
        ? ReadStart(name, limit)
        : throw new InvalidDataException($"{name} is larger than {limit} bytes.");

    /// <exception cref="InvalidDataException">The entry is damaged.</exception>
    public Bytes ReadStart(string name, int count)
    {
        var entry = Entry(name);
        if (entry.Length < 0 || entry.CompressedLength < 0 || entry.CompressedLength > Directory.Offset)
            throw new InvalidDataException($"{name} has an impossible size.");

        // The declared size bounds the read, so an entry that lies about it inflates no further.
        var buffer = new byte[Math.Min(entry.Length, count)];
        using var content = entry.Open();
        return content.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false) == buffer.Length
            ? new Bytes(buffer)
            : throw new InvalidDataException($"{name} is shorter than it claims.");
    }

    public void Dispose() => zip.Dispose();

    private ZipArchiveEntry Entry(string name) => zip.GetEntry(name) ?? throw new ArgumentException($"No entry {name}.", nameof(name));

    // Two entries of one name would let the signature cover one while the other runs.
    private static bool AreUnambiguous(IEnumerable<string> names)
    {
        var seen = new HashSet<string>();
        return names.All(name => seen.Add(name) && !name.Contains('\0')) && seen.Count > 0;
    }
}
