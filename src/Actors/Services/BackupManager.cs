namespace PmsActors.Actors;

/// <summary>The backup manager's thread. An install whose data it restores waits for its POST_INSTALL until that is done.</summary>
internal sealed class BackupManager(Member member, Device device) : Looper(member)
{
    protected override async Flow Handle(object message)
    {
        var restore = (RunRestore)message;
        if (await Call(device.Registry, new GetPackageInfo(restore.Package, UserId.System)) is { } app)
        {
            var file = new Keepsake(restore.Package, UserId.System, DataArea.CredentialEncrypted, "files/restored");
            await Call(device.Disk, new WriteAsApp(file, app.Volume, app.AppId, Size: 0));
        }

        Post(device.Handler, new PostInstall(restore.Cause, restore.Token));
    }
}
