namespace PmsActors.Actors;

/// <summary>An unknown package gets as far as the handler, and a block is kept by name.</summary>
internal sealed class QueuedUninstallRules(AndroidThread thread) : UninstallRules(thread)
{
    private const int FirstSdkThatMustAsk = 28;
    private const string RequestDelete = "android.permission.REQUEST_DELETE_PACKAGES";

    public override async Flow RequireRightToAsk(Caller caller)
    {
        if (caller.App is { } app && await Registry(new FindSetting(app)) is { Parsed.Manifest.TargetSdk: >= FirstSdkThatMustAsk })
            await new Rights(Thread, caller).Require(RequestDelete);
    }

    public override async Flow<bool> IsOrphaned(PackageName package) =>
        await Registry(new FindSetting(package)) is { IsOrphaned: true, IsActive: true };

    public override async Flow<Seq<UserId>> Blockers(PackageName package, Seq<UserId> users) => await Registry(new FindBlockers(package, users));

    public override async Flow<bool> SetBlocked(PackageName package, UserId user, bool blocked)
    {
        await Registry(new SetBlockByName(new(package, user), blocked));
        return true;
    }

    /// <summary>Even a refusal waits its turn on the handler.</summary>
    public override void Refuse(RemoteObserver observer, Verdict verdict) => Post(Device.Handler, new ReportLater(observer, verdict));

    public Flow Deliver(ReportLater report)
    {
        Report(report.Observer, report.Verdict);
        return Flow.Completed;
    }
}
