namespace PmsActors.Actors;

/// <summary>The ways in which a session ends, or goes on after it has asked the user.</summary>
internal abstract class SessionEnding(AndroidThread thread, SessionInfo info) : SessionRoutine(thread, info)
{
    public abstract Flow Abandon();

    /// <summary>Takes the commit up again once the user has agreed.</summary>
    public abstract void Resume();

    /// <summary>Android's destroyInternal and dispatchSessionFinished. Nothing stops a session from going through them twice.</summary>
    /// <param name="reportsToSelf">False for an abandon: a caller that gives up on its own commit has stopped listening.</param>
    public abstract Flow Run(Verdict verdict, AddedPackage? added = null, bool reportsToSelf = true);

    /// <summary>What the user is told of an install by the device owner.</summary>
    protected static string NoticeOf(AddedPackage added) =>
        $"{added.Package.Name}: {(added.Removed is null ? "Installed" : "Updated")} by your administrator";

    protected void Forget(Verdict verdict)
    {
        Notify(new SessionFinished(Info.Id, verdict.Succeeded));
        Post(Device.Installer, new ForgetSession(Info));
    }
}
