namespace PmsActors.Actors;

/// <summary>The install commands of PackageManagerShellCommand, which runs inside system_server and takes APKs on standard input only.</summary>
internal sealed class CmdSessionCommands(Invocation call, Arguments arguments) : SessionCommands(call, arguments)
{
    protected override Output Complaints => Out;

    public async Flow<int> Remove()
    {
        var id = SessionArgument();
        if (Arguments.Next() is not { } split)
            return Complain("Error: split name not specified");
        return await MarkRemoved(id, split) == 0 ? Print("Success") : 1;
    }

    /// <summary>Android's runRemoveSplit: an install that inherits everything else.</summary>
    public Flow<int> UninstallSplit(PackageName package, string split) =>
        InOneSession(new() { Inherits = package, Options = InstallOptions.ReplaceExisting }, id => MarkRemoved(id, split));

    protected override async Flow<int> Write(SessionId id, string? path, long size, string name, bool announce)
    {
        if (size <= 0)
            return Complain("Error: must specify a APK size");
        if (path is not (null or "-"))
            return Complain("Error: APK content must be streamed");
        await using var session = await Sessions.Open(id);
        return await Stream(session, null, size, name, announce);
    }

    protected override Flow CleanUp(SessionId id, bool succeeded) => succeeded ? Flow.Completed : Sessions.AbandonIfThere(id);

    private async Flow<int> MarkRemoved(SessionId id, string split)
    {
        await using var session = await Sessions.Open(id);
        return await session.RemoveSplit(split) is { } failure ? Complain($"Error: failed to remove split; {failure}") : 0;
    }
}
