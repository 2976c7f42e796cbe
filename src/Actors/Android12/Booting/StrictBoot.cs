namespace PmsActors.Actors;

internal sealed class StrictBoot(AndroidThread thread, bool coreOnly) : Boot(thread, coreOnly)
{
    protected override BootScan ScanOf(Tables tables, Folder disk) => new StrictBootScan(Thread, tables, disk);
}

/// <summary>The settings decide. Code that they do not name is deleted, so an install that was cut short leaves nothing.</summary>
internal sealed class StrictBootScan(AndroidThread thread, Tables tables, Folder disk) : BootScan(thread, tables, disk)
{
    protected override bool Adopts => false;

    protected override bool ExpectsEveryUpdate => true;

    protected override Package Identify(Package package)
    {
        ApkLiteParser.Signed(package);
        if (Layout.SystemFolders.Any(folder => package.CodePath.StartsWith($"{folder}/", StringComparison.Ordinal)))
            Tables.TakeOverOriginal(package);
        return Tables.UnderOriginalName(package);
    }

    protected override Flow PassOver(string code)
    {
        Notice($"Deleting invalid package at {Layout.CodeRoot(code)}");
        return new Code(Thread).RemoveFolder(Layout.CodeRoot(code));
    }

    protected override Flow WipeVanished(PackageSetting setting) => DestroyData(setting);

    protected override async Flow DestroyData(PackageSetting setting)
    {
        foreach (var user in Tables.UserIds)
            await Installd(new DestroyAppData(new(setting.Volume, setting.Name, user), Inode: 0, Asked: DataArea.None, DataArea.All));
    }
}
