namespace PmsActors.Actors;

/// <summary>The package manager's part in external storage: queueing files to be erased, and the SD card coming and going.</summary>
internal sealed class ExternalStorage(AndroidThread thread) : Routine(thread)
{
    /// <summary>START_CLEANING_PACKAGE. It does not look whether the package has been installed again since it was posted.</summary>
    public async Flow Queue(StartCleaningPackage clean)
    {
        await Registry(new QueueCleaning(clean.Package, clean.User, clean.AndCode));
        await StartCleaning();
    }

    /// <summary>Android's startCleaningPackages.</summary>
    public async Flow StartCleaning()
    {
        if (await Registry(new NextToClean()) is not null)
            Post(Device.Cleaner, new CleanExternalStorage());
    }

    /// <summary>Android's updateExternalMediaStatus. The flag changes on the caller's thread, ahead of whatever the handler has queued.</summary>
    public async Flow Request(bool mounted, RemoteObserver observer) =>
        Post(Device.Handler, new UpdateMediaStatus(Cause, mounted, IsChange: await Registry(new SetMediaMounted(mounted)), observer));

    /// <summary>Android's updateExternalMediaStatusInner.</summary>
    public async Flow Update(UpdateMediaStatus update)
    {
        if (update.IsChange)
        {
            var onCard = (await Registry(new ReadRegistry())).Settings.Values.Where(setting => setting.Placement == Placement.SdCard).ToSeq();
            await (update.Mounted ? Load(onCard.Where(setting => !setting.IsActive)) : Unload(onCard.Where(setting => setting.IsActive)));
        }

        Report(update.Observer, Verdict.Installed);
    }

    /// <summary>Android's loadMediaPackages.</summary>
    private async Flow Load(Seq<PackageSetting> packages)
    {
        Seq<PackageSetting> loaded = [];
        foreach (var setting in packages)
            using (await InstallLock())
                loaded = await new Scan(Thread).Reload(setting) is null ? loaded : loaded.Add(setting);
        await Registry(new FinishLoading());
        Announce(loaded, available: true);
        await StartCleaning();
    }

    /// <summary>Android's unloadMediaPackages.</summary>
    private async Flow Unload(Seq<PackageSetting> packages)
    {
        foreach (var setting in packages)
        {
            using (await InstallLock())
            await using (await new Freezers(Thread).Open(setting.Name, UserId.All, "unloadMediaPackages"))
                await new DeferredRemoval(Thread).RemoveOne(setting.Name, holders: null, keepData: true, save: false);
        }

        await Registry(new SaveSettings());
        Announce(packages, available: false);
    }

    private void Announce(Seq<PackageSetting> packages, bool available)
    {
        foreach (var setting in packages)
            new Broadcasts(Thread).PostAvailability(setting.Name, setting.AppId, available, replacing: false);
    }
}
