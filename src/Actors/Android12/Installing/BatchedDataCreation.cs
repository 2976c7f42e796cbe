namespace PmsActors.Actors;

/// <param name="Answered">False when the call itself failed.</param>
/// <param name="Inode">Zero when installd refused.</param>
internal readonly record struct Creation(bool Answered, long Inode) : IBrief
{
    public override string ToString() => Answered ? $"{Inode}" : "no answer";
}

/// <summary>Android's createAppDataBatched, whose caller can tell a refusal from a dead installd.</summary>
internal sealed record CreateAppDataBatched(CreateAppData Create) : InstalldCommand<Creation>
{
    public override string Line => Create.Line;

    public override Creation Run(Files files) =>
        new(Answered: true, Create.Run(files) ? Math.Max(1, new GetAppDataInode(Create.Data).Run(files)) : 0);
}

/// <summary>Android's prepareAppDataLeaf. Any app whose folder is in the way loses it, and nothing is tried again for a dead installd.</summary>
internal sealed class BatchedDataCreation(AndroidThread thread) : Routine(thread)
{
    public async Flow<long> Run(CreateAppData create)
    {
        var created = await Installd(new CreateAppDataBatched(create));
        return created is { Answered: true, Inode: 0 } && await new AppData(Thread).Recover(create) ? create.Inode : created.Inode;
    }
}
