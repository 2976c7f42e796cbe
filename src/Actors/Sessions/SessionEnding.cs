namespace PmsActors.Actors;

/// <summary>Android's destroyInternal and dispatchSessionFinished. Nothing stops a session from going through them twice.</summary>
internal sealed class SessionEnding(AndroidThread thread, SessionInfo info) : SessionRoutine(thread, info)
{
    /// <summary>Android's abandon. It reads the flag without the lock, so a commit can hand the stage over while it waits.</summary>
    public async Flow Abandon()
    {
        if (!(await Call(Session, new PeekSession())).Relinquished)
            await Run(Verdict.Of(InstallCode.Aborted, "Session was abandoned"), reportsToSelf: false);
    }

    /// <param name="reportsToSelf">False for an abandon: a caller that gives up on its own commit has stopped listening.</param>
    public async Flow Run(Verdict verdict, AddedPackage? added = null, bool reportsToSelf = true)
    {
        await Call<Done>(Session, ReferenceEquals(Thread.HeldLock, Session) ? new DestroyHeldSession() : new DestroySession());
        await new Code(Thread).RemoveFolder(Info.Stage);
        if ((await Call(Session, new PeekSession())).Observer is { } observer && (reportsToSelf || observer.Actor != Thread.Looper.Member.Name))
        {
            if (added is not null && observer.Notifies)
                Log("NotificationService", $"{added.Package.Name}: {(added.Removed is null ? "Installed" : "Updated")} by your administrator");
            Report(observer, verdict);
        }

        Notify(new SessionFinished(Info.Id, verdict.Succeeded));
        Post(Device.Installer, new ForgetSession(Info));
    }
}
