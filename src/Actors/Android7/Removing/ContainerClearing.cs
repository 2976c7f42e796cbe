namespace PmsActors.Actors;

/// <summary>Clears external storage through the container service.</summary>
internal sealed class ContainerClearing(AndroidThread thread) : DataClearing(thread)
{
    protected override DataArea Areas => DataArea.Internal;

    /// <summary>Android's clearExternalStorageDataSync, which spares expansion files and shrugs at a dead service.</summary>
    protected override async Flow Finish(PackageName package, UserId user)
    {
        if (!await Registry(new IsMediaAvailable()) || !await Call(Device.ActivityManager, new BindContainerService()))
            return;
        foreach (var area in Layout.ExternalAreas.Without(DataArea.Obb))
        {
            try
            {
                await Call(Device.Container, new ClearDirectory(Layout.Data(area, null, user, package)));
            }
            catch (DeadObjectException)
            {
                Log("PackageManager", $"Failed to clear {Layout.Data(area, null, user, package)}");
            }
        }
    }

    protected override void MissPackage() =>
        throw JavaException.NullPointer(
            "Attempt to invoke virtual method 'boolean android.content.pm.PackageParser$Package.isForwardLocked()' on a null object reference");
}
