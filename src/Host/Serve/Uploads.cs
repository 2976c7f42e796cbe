using System.Text;
using System.Text.Unicode;
using PmsActors.Actors;
using PmsActors.Apk;

namespace PmsActors.Host.Serve;

/// <summary>
/// The bytes that clients have sent, in a temporary folder under a quota. The device's disk holds only what was read from
/// them, and that value leads back here. A file is deleted once the device has no copy of it left. No name in the folder
/// comes from a client.
/// </summary>
internal sealed class Uploads : IDisposable
{
    /// <summary>A busy device may have a file in its hands and nowhere on its disk, so it is given this long to put it down.</summary>
    private const long GraceMilliseconds = 30_000;

    private readonly DirectoryInfo folder;
    private readonly Dictionary<object, Kept> kept = new(ReferenceEqualityComparer.Instance);
    private long used, usedByTexts, files;

    public Uploads(long quota)
    {
        Quota = quota;
        try
        {
            folder = Directory.CreateTempSubdirectory("pms-uploads-");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException($"Cannot create a folder for uploads in {Path.GetTempPath()}: {error.Message}");
        }
    }

    public long Quota { get; }

    public Spool Begin() => new(this, Path.Combine(folder.FullName, $"{Interlocked.Increment(ref files)}"));

    /// <summary>The bytes of a file on the device. Null for one that never had any, such as an APK that a scenario declares.</summary>
    public Stream? Open(FileNode file)
    {
        if ((file.Content as byte[] ?? (FileText.Of(file) is { } text ? Encoding.UTF8.GetBytes(text) : null)) is { } bytes)
            return new MemoryStream(bytes);
        lock (kept)
            return file.Content is { } content && kept.TryGetValue(content, out var upload)
                ? new FileStream(upload.Path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete)
                : null;
    }

    /// <summary>The command that it was sent for has ended.</summary>
    public void Release(Upload upload)
    {
        lock (kept)
            if (upload.AsFile().Content is { } content && kept.TryGetValue(content, out var file))
                file.LastSeen = Environment.TickCount64;
    }

    public void Sweep(Folder disk, bool isAtRest)
    {
        lock (kept)
        {
            if (kept.Count == 0)
                return;
            var (now, onDisk) = (Environment.TickCount64, new HashSet<object?>(ReferenceEqualityComparer.Instance));
            Gather(disk);
            foreach (var (content, file) in kept.Where(entry => entry.Value.LastSeen is not null).ToList())
            {
                if (onDisk.Contains(content))
                {
                    file.LastSeen = now;
                }
                else if (isAtRest || now - file.LastSeen > GraceMilliseconds)
                {
                    kept.Remove(content);
                    usedByTexts -= content is string ? file.Size : 0;
                    Discard(file.Path, file.Size);
                }
            }

            void Gather(Node node)
            {
                if (node is FileNode file)
                    onDisk.Add(file.Content);
                foreach (var child in (node as Folder)?.Children.Values ?? [])
                    Gather(child);
            }
        }
    }

    public void Dispose()
    {
        if (Directory.Exists(folder.FullName))
            folder.Delete(recursive: true);
    }

    private bool TryReserve(int bytes)
    {
        lock (kept)
        {
            var fits = used + bytes <= Quota;
            used += fits ? bytes : 0;
            return fits;
        }
    }

    private void Discard(string path, long size)
    {
        lock (kept)
            used -= size;
        if (File.Exists(path))
            File.Delete(path);
    }

    private Upload Keep(string path, long size)
    {
        var text = size <= ServeLimits.TextBytes && usedByTexts + size <= ServeLimits.AllTextBytes && File.ReadAllBytes(path) is var bytes
            && Utf8.IsValid(bytes) && !bytes.Contains((byte)0)
            ? Encoding.UTF8.GetString(bytes)
            : null;
        var upload = new Upload(size, text, text is null ? ApkReader.Read(path) : null);
        lock (kept)
        {
            usedByTexts += text is null ? 0 : size;
            if (size == 0 || !kept.TryAdd(upload.AsFile().Content!, new(path, size)))
                Discard(path, size);
        }

        return upload;
    }

    /// <summary>An upload on its way in. One that does not fit is read to its end and thrown away, so that its sender gets to hear why.</summary>
    internal sealed class Spool(Uploads uploads, string path) : IDisposable
    {
        private FileStream? file = new(path, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0);
        private long size;

        /// <summary>Why it was thrown away, in the words of <c>strerror</c> and ours.</summary>
        public string? Failure { get; private set; }

        public void Write(ReadOnlySpan<byte> bytes)
        {
            if (file is null)
                return;
            if (!uploads.TryReserve(bytes.Length))
            {
                Fail($"the quota for uploads is {uploads.Quota} bytes; see pms serve --quota");
                return;
            }

            size += bytes.Length;
            try
            {
                file.Write(bytes);
            }
            catch (IOException)
            {
                Fail("the host's temporary folder cannot be written");
            }
        }

        /// <summary>Null when it has failed.</summary>
        public Upload? Finish()
        {
            if (file is null)
                return null;
            file.Dispose();
            var upload = uploads.Keep(path, size);
            file = null;
            return upload;
        }

        public void Dispose()
        {
            if (file is null)
                return;
            file.Dispose();
            file = null;
            uploads.Discard(path, size);
        }

        private void Fail(string cause)
        {
            Failure = $"{Errno.NoSpace.Text} ({cause})";
            Dispose();
        }
    }

    private sealed record Kept(string Path, long Size)
    {
        /// <summary>When the device last had it. Null while its command runs.</summary>
        public long? LastSeen { get; set; }
    }
}
