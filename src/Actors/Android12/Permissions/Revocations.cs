namespace PmsActors.Actors;

/// <summary>PermissionManagerService's kills. It posts them to a thread of its own, so they do not wait for the package manager's.</summary>
internal sealed class Revocations(AndroidThread thread) : Routine(thread)
{
    public void Kill(Seq<UidKill> kills)
    {
        foreach (var (appId, user, reason) in kills)
            Post(Device.ActivityHandler, new KillApplication(Cause, null, appId, user, reason));
    }
}
