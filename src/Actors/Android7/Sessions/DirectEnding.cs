namespace PmsActors.Actors;

/// <summary>The result goes out on the thread that ends the session.</summary>
internal sealed class DirectEnding(AndroidThread thread, SessionInfo info) : SessionEnding(thread, info)
{
    /// <summary>Android's abandon. It reads the flag without the lock, so a commit can hand the stage over while it waits.</summary>
    public override async Flow Abandon()
    {
        if (!(await Call(Session, new PeekSession())).Relinquished)
            await Run(Verdict.Of(InstallCode.Aborted, "Session was abandoned"), reportsToSelf: false);
    }

    public override void Resume() => Post(Device.Installer, new Commit(Cause, Info, Observer: null));

    public override async Flow Run(Verdict verdict, AddedPackage? added = null, bool reportsToSelf = true)
    {
        await Call<Done>(Session, ReferenceEquals(Thread.HeldLock, Session) ? new DestroyHeldSession() : new DestroySession());
        await new Code(Thread).RemoveFolder(Info.Stage);
        if ((await Call(Session, new PeekSession())).Observer is { } observer && (reportsToSelf || observer.Actor != Thread.Looper.Member.Name))
        {
            if (added is not null && observer.Notifies)
                Log("NotificationService", NoticeOf(added));
            Report(observer, verdict);
        }

        Forget(verdict);
    }
}
