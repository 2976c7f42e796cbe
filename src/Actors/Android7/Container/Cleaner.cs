namespace PmsActors.Actors;

/// <summary>DefaultContainerService's worker, which erases uninstalled apps' external files. Once it has an item, it never looks at the package again.</summary>
internal sealed class Cleaner(Member member, Device device) : Looper(member)
{
    protected override async Flow Handle(object message)
    {
        CleaningItem? item = null;
        while ((item = await Call(device.Registry, new NextToClean(item))) is not null)
            foreach (var area in item.AndCode ? Layout.ExternalAreas : Layout.ExternalAreas.Without(DataArea.Obb))
                await Erase(Layout.Data(area, null, item.User, item.Package));
    }

    /// <summary>Android's eraseFiles: a listing, then a file at a time. What is written in between survives, and keeps its folder.</summary>
    private async Flow Erase(string path)
    {
        if (await Call(device.Disk, new Read(path)) is not { } node)
            return;
        foreach (var (name, child) in (node as Folder)?.Children.Entries ?? [])
        {
            if (child is Folder)
                await Erase($"{path}/{name}");
            else
                await Call(device.Disk, new Delete($"{path}/{name}"));
        }

        await Call(device.Disk, new Delete(path));
    }
}
