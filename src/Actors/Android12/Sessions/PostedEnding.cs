namespace PmsActors.Actors;

/// <summary>The result goes out from the installer's thread, whichever thread ends the session.</summary>
internal sealed class PostedEnding(AndroidThread thread, SessionInfo info) : SessionEnding(thread, info)
{
    /// <summary>Android's abandonNonStaged. It reads the flag and deletes the stage under the lock, so no install gets past it.</summary>
    public override async Flow Abandon()
    {
        Thread.Takes(Session);
        var session = await Call(Session, new LockSession());
        using (new HeldLock(Thread))
        {
            if (session.Parent is { } parent)
                throw JavaException.IllegalState($"abandonNonStaged can't be called on a child session, id={Info} parentId={parent}");
            if (session.Relinquished)
                return;
            await Call(Session, new DestroyHeldSession());
            await RemoveStage();
        }

        Finish(session, Verdict.Of(InstallCode.Aborted, "Session was abandoned"), added: null, reportsToSelf: false);
        foreach (var child in session.Children ?? [])
            await new PostedEnding(Thread, child).Run(
                Verdict.Of(InstallCode.Aborted, "Session was abandoned because the parent session is abandoned"));
    }

    public override void Resume() => Post(Device.Installer, new HandleInstall(Cause, new(Info)));

    public override async Flow Run(Verdict verdict, AddedPackage? added = null, bool reportsToSelf = true)
    {
        var session = await Call(Session, new MarkDestroyed());
        await RemoveStage();
        Finish(session, verdict, added, reportsToSelf);
    }

    private Flow RemoveStage() => Info.Params.IsMultiPackage ? Flow.Completed : new Code(Thread).RemoveFolder(Info.Stage);

    private void Finish(SessionState session, Verdict verdict, AddedPackage? added, bool reportsToSelf)
    {
        if (session.Observer is { } observer && (reportsToSelf || observer.Actor != Thread.Looper.Member.Name))
            Post(Device.Installer, new OnPackageInstalled(Cause, Info.Id, observer, session.Parent, verdict, added is not null && observer.Notifies ? NoticeOf(added) : null));
        Forget(verdict);
    }
}
