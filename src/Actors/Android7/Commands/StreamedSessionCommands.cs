namespace PmsActors.Actors;

/// <summary>It takes APKs on standard input only, and removes one split at a time.</summary>
internal sealed class StreamedSessionCommands(Invocation call, Arguments arguments) : CmdSessionCommands(call, arguments)
{
    public override Seq<string> SplitArguments() => Arguments.Next() is { } split ? [split] : [];

    protected override async Flow<int> Write(SessionId id, string? path, long size, string name, bool announce)
    {
        if (size <= 0)
            return Complain("Error: must specify a APK size");
        if (path is not (null or "-"))
            return Complain("Error: APK content must be streamed");
        await using var session = await Sessions.Open(id);
        return await Stream(session, null, size, name, announce);
    }
}
