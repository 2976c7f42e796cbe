namespace PmsActors.Actors;

/// <summary>The install commands of PackageManagerShellCommand, which runs inside system_server.</summary>
internal abstract class CmdSessionCommands(Invocation call, Arguments arguments) : SessionCommands(call, arguments)
{
    protected override Output Complaints => Out;

    public async Flow<int> Remove()
    {
        var id = SessionArgument();
        if (SplitArguments() is not { IsEmpty: false } splits)
            return Complain("Error: split name not specified");
        return await MarkRemoved(id, splits) == 0 ? Print("Success") : 1;
    }

    /// <summary>Reads the names of the splits to remove.</summary>
    public abstract Seq<string> SplitArguments();

    /// <summary>Android's runRemoveSplit: an install that inherits everything else.</summary>
    public Flow<int> UninstallSplits(PackageName package, Seq<string> splits) =>
        InOneSession(new() { Inherits = package, Options = InstallOptions.ReplaceExisting }, id => MarkRemoved(id, splits));

    protected override Flow CleanUp(SessionId id, bool succeeded) => succeeded ? Flow.Completed : Sessions.AbandonIfThere(id);

    private async Flow<int> MarkRemoved(SessionId id, Seq<string> splits)
    {
        await using var session = await Sessions.Open(id);
        foreach (var split in splits)
            if (await session.RemoveSplit(split) is { } failure)
                return Complain($"Error: failed to remove split; {failure}");
        return 0;
    }
}
