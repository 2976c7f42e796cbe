using System.Text;

namespace PmsActors.Host.Journal.Sharing;

/// <summary>
/// The lines of a file that the user named, as bytes, so that bad UTF-8 is found on its own line. The file is held
/// open, so each pass sees the same one even if another takes its name.
/// </summary>
internal sealed class LineFile(string path, FileStream stream) : IDisposable
{
    private const int ShortLine = 64 << 10;

    /// <summary>Keeps a large file of some other kind from being read into memory whole.</summary>
    private const int LongestLine = 128 << 20;

    public static LineFile Open(string path)
    {
        try
        {
            var stream = File.OpenRead(path);
            return new LineFile(path, stream.CanSeek ? stream : Spool(stream));
        }
        catch (Exception e) when (FileProblem.Is(e))
        {
            throw FileProblem.Describe("read", path, e);
        }
    }

    /// <summary>The lines that are not blank, counted from 1. A line's bytes last only until the next is asked for.</summary>
    public IEnumerable<(int Number, ReadOnlyMemory<byte> Text)> Lines()
    {
        var buffer = new byte[ShortLine];
        var unread = buffer.AsMemory(0, Read(buffer, 0));
        long offset = unread.Length;
        if (unread.Span.StartsWith(Encoding.UTF8.Preamble))
            unread = unread[Encoding.UTF8.Preamble.Length..];

        for (var number = 1; !unread.IsEmpty || ReadMore(number); number++)
        {
            var end = unread.Span.IndexOf((byte)'\n');
            while (end < 0)
                end = ReadMore(number) ? unread.Span.IndexOf((byte)'\n') : unread.Length;

            if (unread.Span[..end].ContainsAnyExcept(" \t\r"u8))
                yield return (number, unread[..end]);
            unread = unread[Math.Min(end + 1, unread.Length)..];
        }

        bool ReadMore(int number)
        {
            if (unread.Length == buffer.Length)
                buffer = buffer.Length < LongestLine
                    ? new byte[buffer.Length * 2]
                    : throw Fault(number, $"the line is longer than {LongestLine >> 20} MB");

            unread.CopyTo(buffer);
            var read = Read(buffer.AsSpan(unread.Length), offset);
            offset += read;
            unread = buffer.AsMemory(0, unread.Length + read);
            return read > 0;
        }
    }

    public BadInputException Fault(int line, string cause) => new(new Origin(path, line, 1), cause);

    public void Dispose() => stream.Dispose();

    /// <summary>A pipe can be read only once.</summary>
    private static FileStream Spool(FileStream pipe)
    {
        using (pipe)
        {
            var copy = File.Create(Path.GetTempFileName(), bufferSize: 0, FileOptions.DeleteOnClose);
            pipe.CopyTo(copy);
            return copy;
        }
    }

    private int Read(Span<byte> buffer, long offset)
    {
        try
        {
            return RandomAccess.Read(stream.SafeFileHandle, buffer, offset);
        }
        catch (Exception e) when (FileProblem.Is(e))
        {
            throw FileProblem.Describe("read", path, e);
        }
    }
}
