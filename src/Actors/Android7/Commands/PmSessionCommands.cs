namespace PmsActors.Actors;

/// <summary>The install commands of the <c>pm</c> program, which reads files itself and complains on stderr.</summary>
internal sealed class PmSessionCommands(Invocation call, Arguments arguments) : SessionCommands(call, arguments)
{
    protected override Output Complaints => Error;

    protected override async Flow<int> Write(SessionId id, string? path, long size, string name, bool announce)
    {
        var file = path is null or "-" ? null : await Disk(new Read(Locate(path)));
        await using var session = await Sessions.Open(id);
        if (path is not (null or "-") && file is not FileNode)
            return Complain($"Error: failed to write; {path} ({(file is null ? Errno.NoEntry : Errno.IsFolder).Text})");
        return await Stream(session, (FileNode?)file, file?.Size ?? size, name, announce);
    }

    protected override Flow CleanUp(SessionId id, bool succeeded) => Sessions.AbandonIfThere(id);
}
