using PmsActors.Host.Journal;
using PmsActors.Host.Journal.Sharing;
using PmsActors.Host.Journal.Sqlite;

namespace PmsActors.Host;

/// <summary>A file that a command will write when its work is done. It appears whole or not at all.</summary>
internal sealed class OutputFile
{
    private OutputFile(string name) => Name = name;

    public string Name { get; }

    /// <summary>Fails now, before any time is spent, if the file cannot be written or would replace something that matters.</summary>
    /// <param name="inUse">The other files that the command reads or writes.</param>
    public static OutputFile Claim(string path, params IEnumerable<string?> inUse)
    {
        try
        {
            var destination = Links.Follow(path);
            if (inUse.Any(other => !string.IsNullOrEmpty(other) && Links.Follow(other) == destination))
                throw new IOException("the command uses that file for something else");
            if (Directory.Exists(destination) || SqliteFile.IsDatabase(destination))
                throw new IOException("it is a journal or some other SQLite database");
            var trial = Path.Join(Path.GetDirectoryName(destination), $".pms-{Path.GetRandomFileName()}");
            File.Create(trial, bufferSize: 1, FileOptions.DeleteOnClose).Dispose();
            return new(path);
        }
        catch (Exception error) when (FileProblem.Is(error))
        {
            throw FileProblem.Describe("write", path, error);
        }
    }

    public Task Write(Action<Stream> write) => AtomicFile.Write(Name, stream =>
    {
        write(stream);
        return Task.CompletedTask;
    });
}
