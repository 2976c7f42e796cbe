namespace PmsActors.Actors;

/// <summary>
/// Code without a setting is adopted as a new app for all users, and a second folder of a known package is skipped but
/// never deleted: those two rules are why apps come back.
/// </summary>
/// <param name="held">Takes the messages that must wait for systemReady.</param>
internal sealed class AdoptingBootScan(AndroidThread thread, Tables tables, Folder disk, List<StartCleaningPackage> held)
    : BootScan(thread, tables, disk)
{
    protected override bool Adopts => true;

    protected override bool ExpectsEveryUpdate => false;

    protected override Package Identify(Package package) => PackageParser.Signed(package);

    protected override Flow PassOver(string code) => Flow.Completed;

    /// <summary>Its internal data goes when the folders are reconciled, and its external files stay.</summary>
    protected override Flow WipeVanished(PackageSetting setting) => Flow.Completed;

    protected override async Flow DestroyData(PackageSetting setting)
    {
        foreach (var user in Tables.UserIds)
            await Installd(new DestroyAppData(new(setting.Volume, setting.Name, user), Inode: 0, Asked: DataArea.None));
        held.Add(new(setting.Name, UserId.All, AndCode: true));
    }
}
