namespace PmsActors.Actors;

/// <summary>RollbackManagerService's thread, as far as an install waits for it. It keeps no snapshots.</summary>
internal sealed class RollbackManager(Member member, Device device) : Looper(member)
{
    protected override Flow Handle(object message)
    {
        Post(device.Handler, message is RestoreUserData restore ? new PostInstall(restore.Cause, restore.Token) : new RollbackEnabled(((EnableRollback)message).Id));
        return Flow.Completed;
    }
}
