namespace PmsActors.Actors;

/// <summary>Installd clears external storage with the rest, apart from expansion files.</summary>
internal sealed class InstalldClearing(AndroidThread thread) : DataClearing(thread)
{
    protected override DataArea Areas => DataArea.All & ~DataArea.Obb;

    protected override Flow Finish(PackageName package, UserId user) => new Suspensions(Thread).Lift(package, [user]);

    protected override void MissPackage() => Log("PackageManager", "Package was null!");
}
