namespace PmsActors.Actors;

/// <summary>A boot that waits for installd first, and ends by starting on the external files that are still to be erased.</summary>
internal sealed class AdoptingBoot(AndroidThread thread, bool coreOnly) : Boot(thread, coreOnly)
{
    /// <summary>What the scan asked of the handler, which must wait for systemReady.</summary>
    private readonly List<StartCleaningPackage> held = [];

    protected override BootScan ScanOf(Tables tables, Folder disk) => new AdoptingBootScan(Thread, tables, disk, held);

    protected override void Amend(Tables tables, Folder disk)
    {
        // An update whose code has gone is dropped without freeing its app id, so the factory version gets a new one.
        foreach (var name in tables.Hidden.Rows.Keys.Where(name => tables.Settings[name] is { } update && disk.Find(update.CodePath) is null))
            (tables.Hidden[name], tables.Settings[name], tables.Grants[name]) = (null, null, null);
        // packages.xml notes that an app's permissions are settled only by listing some, so one that has none can gain them now.
        foreach (var setting in tables.Settings.Rows.Values)
            tables.Put(setting with { GrantsFixed = !tables.GrantsOf(setting).Install.IsEmpty });
    }

    /// <summary>Android's InstallerConnection.waitForConnection.</summary>
    protected override async Flow Prepare()
    {
        while (!await Installd(new Ping()))
        {
            Log("InstallerConnection", "installd not ready");
            await Thread.Looper.Sleep(Platform.Timeouts.InstalldPing);
        }
    }

    protected override Flow Finish()
    {
        foreach (var message in held)
            Post(Device.Handler, message);
        return new ExternalStorage(Thread).StartCleaning();
    }
}
