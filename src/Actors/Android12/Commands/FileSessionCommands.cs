namespace PmsActors.Actors;

/// <summary>It opens files through its caller, takes several splits at once, and can join sessions.</summary>
internal sealed class FileSessionCommands(Invocation call, Arguments arguments) : CmdSessionCommands(call, arguments)
{
    private const string StandardInput = "-";

    /// <summary>Android's doRunInstall.</summary>
    public override async Flow<int> Install()
    {
        var session = InstallArguments.Read(Arguments, Device.Spec);
        var paths = Arguments.Rest.IsEmpty ? [StandardInput] : Arguments.Rest;
        if (paths[0] == StandardInput && session.Size < 0)
            return Complain("Error: must either specify a package size or an APK file");
        if (paths is [StandardInput, _, ..])
            return Complain("Error: can't specify SPLIT(s) along with STDIN");
        if (session.Size < 0)
            session = session with { Size = await SizeOf(paths) };

        return await InOneSession(session, async id =>
        {
            foreach (var path in paths)
                if (await Write(id, path, session.Size, paths.Count > 1 ? Layout.NameOf(Locate(path)) : Layout.BaseApk, announce: false) != 0)
                    return 1;
            return 0;
        });
    }

    public override async Flow<int> Commit() => await base.Commit() == 0 ? 0 : 1;

    /// <summary>Android's runInstallAddSession.</summary>
    public async Flow<int> AddSessions()
    {
        var (parent, children) = (SessionArgument(), new List<SessionId>());
        while (!Arguments.Rest.IsEmpty)
            children.Add(SessionArgument());
        if (children.Count == 0)
            return Complain("Error: At least two sessions are required.");

        await using var session = (ChainedSession)await Sessions.Open(parent);
        if (!session.IsMultiPackage)
            return Fail("Error: parent session ID is not a multi-package session");
        foreach (var child in children)
            await session.Adopt(child);
        return Print("Success");
    }

    public override Seq<string> SplitArguments() => Arguments.Rest;

    /// <summary>Android's doWriteSplit. It does not notice input that ends early.</summary>
    protected override async Flow<int> Write(SessionId id, string? path, long size, string name, bool announce)
    {
        await using var session = await Sessions.Open(id);
        var isStreamed = path is null or StandardInput;
        if ((isStreamed ? Invocation.Streams.In ?? FileNode.Empty : await Open(path!)) is not { } source)
            return FullPackageShell.Refused;
        size = isStreamed ? size : source.Size;
        if (size <= 0)
            return Fail("Error: must specify a APK size");
        // An APK that is cut short is no APK.
        if (await session.Write(name, source.Size <= size ? source : new FileNode(size), size) is { } failure)
            return Fail($"Error: failed to write; {failure}");
        return announce ? Print($"Success: streamed {size} bytes") : 0;
    }

    /// <summary>Android's setParamsSize, which parses each file before there is a session.</summary>
    private async Flow<long> SizeOf(Seq<string> paths)
    {
        long size = 0;
        foreach (var path in paths)
        {
            if (await Open(path) is not { } file)
            {
                Fail($"Error: Can't open file: {path}");
                throw JavaException.IllegalArgument($"Error: Can't open file: {path}");
            }

            if (file.Content is not ApkFile { Manifest: not null })
                throw JavaException.IllegalArgument($"Error: Failed to parse APK file: {Locate(path)}: Failed to parse {Locate(path)}");
            size += file.Size;
        }

        return size;
    }

    /// <summary>Android's openFileForSystem.</summary>
    private async Flow<FileNode?> Open(string path)
    {
        if (await Disk(new Read(Locate(path))) is FileNode file)
            return file;
        Fail($"Error: Unable to open file: {path}");
        if (!path.StartsWith($"{Layout.Temp}/", StringComparison.Ordinal))
            Fail($"Consider using a file under {Layout.Temp}/");
        return null;
    }
}
