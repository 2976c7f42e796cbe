namespace PmsActors.Actors;

/// <summary>The install commands, of which Android has several nearly equal copies.</summary>
internal abstract class SessionCommands(Invocation call, Arguments arguments) : Command(call)
{
    protected Arguments Arguments { get; } = arguments;

    protected SessionService Sessions => new(Thread, Caller);

    /// <summary>Where it reports a failure.</summary>
    protected abstract Output Complaints { get; }

    public virtual async Flow<int> Install()
    {
        var session = InstallArguments.Read(Arguments, Device.Spec);
        var path = Arguments.Next();
        if (session.Size < 0 && path is not null && await Disk(new Read(Locate(path))) is FileNode file)
            session = session with { Size = file.Size };
        return await InOneSession(session, async id => path is null && session.Size == 0
            ? Complain("Error: must either specify a package size or an APK file")
            : await Write(id, path, session.Size, Layout.BaseApk, announce: false));
    }

    public async Flow<int> Create()
    {
        var id = await Sessions.Create(InstallArguments.Read(Arguments, Device.Spec), Step.Sessions++, isHandedOut: true);
        Step.Remember(id);
        return Print($"Success: created install session [{id}]");
    }

    public Flow<int> Write()
    {
        long size = -1;
        while (Arguments.Option() is { } option)
            size = option == "-S" ? Arguments.Number() : throw JavaException.IllegalArgument($"Unknown option: {option}");
        var (id, name) = (SessionArgument(), Arguments.Next());
        return Write(id, Arguments.Next(), size, name ?? "", announce: true);
    }

    public virtual async Flow<int> Commit() => await Commit(SessionArgument()) is not 0 and var status ? status : Print("Success");

    public async Flow<int> Abandon()
    {
        await using var session = await Sessions.Open(SessionArgument());
        await session.Abandon();
        return Print("Success");
    }

    protected abstract Flow<int> Write(SessionId id, string? path, long size, string name, bool announce);

    /// <summary>What an install does with its session afterwards, whatever came of it.</summary>
    protected abstract Flow CleanUp(SessionId id, bool succeeded);

    protected async Flow<int> InOneSession(SessionParams session, Func<SessionId, Flow<int>> fill)
    {
        var id = await Sessions.Create(session, Step.Sessions++);
        var succeeded = false;
        try
        {
            succeeded = await fill(id) == 0 && await Commit(id) == 0;
            return succeeded ? Print("Success") : 1;
        }
        finally
        {
            await CleanUp(id, succeeded);
        }
    }

    /// <summary>Streams a file, or with no file the announced number of bytes from standard input.</summary>
    protected async Flow<int> Stream(OpenedSession session, FileNode? file, long size, string name, bool announce)
    {
        var source = file ?? Invocation.Streams.In ?? FileNode.Empty;
        // An APK that is cut short is no APK.
        var content = file is not null || source.Size <= size ? source : new FileNode(Math.Max(0, size));
        var failure = await session.Write(name, content, size)
            ?? (content.Size < size ? $"Unexpected EOF; expected {size - content.Size} more bytes" : null);
        return failure is not null ? Complain($"Error: failed to write; {failure}") : announce ? Print($"Success: streamed {content.Size} bytes") : 0;
    }

    protected SessionId SessionArgument() => new(Arguments.Integer());

    protected int Complain(string line, int exit = 1)
    {
        Complaints.WriteLine(line);
        return exit;
    }

    private async Flow<int> Commit(SessionId id)
    {
        await using var session = await Sessions.Open(id);
        await session.Commit(Step.Observer);
        var verdict = await Step.AwaitResult();
        if (verdict.Status == Status.PendingUserAction && Invocation.UserAgrees is { } agrees)
        {
            Print($"Pending user action: {Release.Dialect.ConfirmAction}");
            await Sessions.Confirm(id, agrees);
            verdict = await Step.AwaitResult();
        }

        return verdict.Succeeded ? 0 : Complain($"Failure [{verdict.Text ?? "null"}]", (int)verdict.Status & 0xFF);
    }
}
