namespace PmsActors.Actors;

/// <summary>Passes results on from the installer's thread.</summary>
internal sealed class SessionResults(AndroidThread thread) : Routine(thread)
{
    /// <summary>MSG_ON_PACKAGE_INSTALLED.</summary>
    public Flow Deliver(OnPackageInstalled result)
    {
        if (result.Notice is { } notice)
            Log("NotificationService", notice);
        if (result.Parent is { } parent)
            Post(Device.Installer, new ChildStatus(Cause, parent, result.Session, result.Verdict));
        else
            Report(result.Observer, result.Verdict);
        return Flow.Completed;
    }

    /// <summary>Android's ChildStatusIntentReceiver. The first child to fail decides the result, and nothing is undone for it.</summary>
    public async Flow Collect(ChildStatus status)
    {
        var parent = await Call(Device.Session(status.Parent.Id), new NoteChildInstalled(status.Child));
        if (parent.Destroyed)
            return;
        if (!status.Verdict.Succeeded)
            await new PostedEnding(Thread, status.Parent)
                .Run(Verdict.Of(InstallCode.InternalError, $"Child session {status.Child} failed: {status.Verdict}"));
        else if (parent.Unfinished is { IsEmpty: true })
            await new PostedEnding(Thread, status.Parent).Run(Verdict.Installed);
    }
}
