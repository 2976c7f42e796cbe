namespace PmsActors.Host.Journal.Sharing;

/// <summary>Writes a file beside its destination and then renames it, so that nobody ever sees half of it.</summary>
internal static class AtomicFile
{
    private const int BufferSize = 64 << 10;

    public static async Task Write(string path, Func<Stream, Task> write)
    {
        var destination = Destination(path);
        var draft = Path.Join(Path.GetDirectoryName(destination), $".pms-{Path.GetRandomFileName()}");
        try
        {
            RefuseSpecialFile(destination);
            await using (var output = new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.None, BufferSize))
            {
                await write(output);
                output.Flush(flushToDisk: true);
            }
            File.Move(draft, destination, overwrite: true);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw FileProblem.Describe("write", path, e);
        }
        finally
        {
            if (File.Exists(draft))
                File.Delete(draft);
        }
    }

    /// <summary>The full path that a write would replace, with links followed.</summary>
    private static string Destination(string path)
    {
        try
        {
            return Links.Follow(path);
        }
        catch (Exception e) when (FileProblem.Is(e))
        {
            throw FileProblem.Describe("write", path, e);
        }
    }

    /// <summary>A rename would replace a device or a pipe. Both look like an empty file, but cannot be truncated.</summary>
    private static void RefuseSpecialFile(string destination)
    {
        if (new FileInfo(destination) is not { Exists: true, Length: 0 })
            return;

        using var file = File.Open(destination, FileMode.Open, FileAccess.ReadWrite);
        try
        {
            file.SetLength(0);
        }
        catch (Exception e) when (e is IOException or NotSupportedException)
        {
            throw new IOException("it is not an ordinary file", e);
        }
    }
}
