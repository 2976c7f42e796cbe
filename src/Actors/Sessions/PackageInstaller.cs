namespace PmsActors.Actors;

/// <summary>The "PackageInstaller" thread, on which all sessions take turns to commit.</summary>
internal sealed class PackageInstaller(Member member, Device device) : SystemThread<Done>(member, device, "PackageInstaller", Done.Value)
{
    protected override Flow Run(object message) => message switch
    {
        ForgetSession forget => Forget(forget.Session),
        SessionCallback callback => Tell(callback),
        _ => Release.OnInstaller(Thread, message) ?? Unexpected(message),
    };

    private async Flow Forget(SessionInfo session)
    {
        await Call(Device.Sessions, new RemoveSession(session.Id));
        await new SessionsFile(Thread).Save(session, SessionStage.Finished);
    }

    private Flow Tell(SessionCallback callback)
    {
        Post(Device.Logcat, new LogLine("SessionCallback", callback switch
        {
            SessionActiveChanged change => $"onActiveChanged({change.Session}, {Dumps.Text(change.Active)})",
            SessionProgressChanged change => $"onProgressChanged({change.Session}, {change.Percent / 100.0})",
            SessionFinished finish => $"onFinished({finish.Session}, {Dumps.Text(finish.Success)})",
            _ => $"onCreated({callback.Session})",
        }));
        return Flow.Completed;
    }
}
