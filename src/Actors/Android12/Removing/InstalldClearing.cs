namespace PmsActors.Actors;

/// <summary>Installd clears external storage with the rest, apart from expansion files. Every user's profiles go too.</summary>
internal sealed class InstalldClearing(AndroidThread thread) : DataClearing(thread)
{
    protected override DataArea Areas => DataArea.All & ~DataArea.Obb;

    protected override async Flow Erase(Package package, UserId user)
    {
        await base.Erase(package, user);
        var data = new AppData(Thread);
        await data.ClearProfiles(package, await data.UserIds());
    }

    protected override void KillForRevocation(int appId, UserId user) => new Revocations(Thread).Kill([UidKill.Revoked(appId, user)]);

    /// <summary>An app that has lost its data has forgotten whom it suspended. They are let go, and that is saved at once.</summary>
    protected override async Flow AfterThaw(PackageName package, UserId user)
    {
        if (!await Registry(new HoldsPermission(package, user, Rights.SuspendApps)))
            return;
        await new Suspensions(Thread).Lift(package, [user]);
        await Registry(new SaveRestrictionsNow(user));
    }

    protected override void MissPackage() => Log("PackageManager", "Package was null!");
}
