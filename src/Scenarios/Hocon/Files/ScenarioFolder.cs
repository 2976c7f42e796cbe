using PmsActors.Scenarios.Hocon.Parsing;

namespace PmsActors.Scenarios.Hocon.Files;

/// <summary>
/// Reads a scenario and what it includes. Scenarios get passed around and errors quote what was read,
/// so an include reaches nothing outside the scenario's own folder.
/// </summary>
internal sealed class ScenarioFolder
{
    private const int LongestName = 1024;

    private readonly string folderAsTyped;
    private readonly string realFolder;
    private readonly List<string> filesBeingRead = [];
    private int bytesRead;
    private int includes;

    private ScenarioFolder(string scenario)
    {
        folderAsTyped = Path.GetDirectoryName(scenario) ?? "";
        realFolder = RealPath.Of(Path.GetDirectoryName(Path.GetFullPath(scenario)) ?? scenario);
    }

    public static ObjectSyntax Parse(string path)
    {
        try
        {
            if (path is "" || path.Contains('\0'))
                throw new FileNotFoundException();

            var folder = new ScenarioFolder(path);
            var text = TextDecoder.Decode(folder.Read(path, new Origin(path, 1, 1)), path);
            return folder.Parse(Path.Join(folder.realFolder, Path.GetFileName(path)), new Source(text, path, folder.Include));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException($"Cannot read '{path}': {Reason(failure)}");
        }
    }

    private ObjectSyntax Include(string name, Source includer, Origin origin)
    {
        if (++includes > Limits.Includes)
            throw Limits.TooManyIncludes(origin);
        if (filesBeingRead.Count > Limits.Depth)
            throw Limits.TooDeep(origin);

        try
        {
            var path = Locate(name);
            var shownAs = Path.Join(folderAsTyped, Path.GetRelativePath(realFolder, path));
            // A named pipe has no length either, and opening one would wait for a writer.
            var bytes = new FileInfo(path) is { Exists: true, Length: 0 } ? [] : Read(path, origin);
            return Parse(path, new Source(TextDecoder.Decode(bytes, shownAs), shownAs, Include, includer.Depth));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException(origin, $"Cannot include {Excerpt.Quoted(name)}: {Reason(failure)}");
        }
    }

    private ObjectSyntax Parse(string path, Source source)
    {
        filesBeingRead.Add(path);
        var syntax = Grammar.Parse(source);
        filesBeingRead.RemoveAt(filesBeingRead.Count - 1);
        return syntax;
    }

    private string Locate(string name)
    {
        if (name.Length is 0 or > LongestName || name.Any(char.IsControl))
            throw new IOException("That is not a file name.");
        if (name.Contains("://"))
            throw new IOException("A scenario reads no URL.");
        if (Path.IsPathRooted(name))
            throw new IOException("The path must be relative, and stay under the scenario's folder.");

        var written = Path.Join(Path.GetDirectoryName(filesBeingRead[^1]), name);
        var path = RealPath.Of(Path.HasExtension(name) || File.Exists(written) ? written : written + ".conf");

        if (!RealPath.IsUnder(realFolder, path))
            throw new IOException("It leads outside the scenario's folder.");
        if (filesBeingRead.IndexOf(path) is >= 0 and var start)
            throw new IOException(
                $"The includes form a cycle: {Excerpt.Of(string.Join(" -> ", filesBeingRead[start..].Append(path).Select(Path.GetFileName)))}.");
        return path;
    }

    /// <summary>Counts as it reads, because a pipe or a device does not tell its length and may never end.</summary>
    private byte[] Read(string path, Origin origin)
    {
        if (Directory.Exists(path))
            throw new IOException("It is a folder, not a file.");

        using var file = File.OpenRead(path);
        using var content = new MemoryStream();
        Span<byte> chunk = stackalloc byte[4096];
        while (file.Read(chunk) is > 0 and var count)
        {
            if ((bytesRead += count) > Limits.Size)
                throw Limits.TooLarge(origin);
            content.Write(chunk[..count]);
        }
        return content.ToArray();
    }

    private static string Reason(Exception failure) => failure switch
    {
        FileNotFoundException or DirectoryNotFoundException => "There is no such file.",
        UnauthorizedAccessException => "Permission is denied.",
        PathTooLongException => "The name is too long.",
        _ => failure.Message,
    };
}
