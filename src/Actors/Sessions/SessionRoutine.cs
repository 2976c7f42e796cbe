namespace PmsActors.Actors;

/// <summary>A method of PackageInstallerSession, on whichever thread called it.</summary>
internal abstract class SessionRoutine(AndroidThread thread, SessionInfo info) : Routine(thread)
{
    protected SessionInfo Info { get; } = info;

    protected IActorRef Session { get; } = thread.Device.Session(info.Id);

    protected void Notify(SessionCallback callback)
    {
        if (Device.Spec.SessionCallbacks)
            Post(Device.Installer, callback);
    }

    /// <summary>The count of those who have the session open matters to listeners alone.</summary>
    protected async Flow CountOpeners(int change)
    {
        if (Device.Spec.SessionCallbacks && await Call(Session, new CountOpeners(change)) == (change > 0 ? 1 : 0))
            Notify(new SessionActiveChanged(Info.Id, Active: change > 0));
    }
}
