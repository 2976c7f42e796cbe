namespace PmsActors.Actors;

/// <summary>
/// Android 12. There is no container service, and every install waits for at least the integrity check:
/// <code>
/// installer  MSG_ON_SESSION_SEALED → MSG_STREAM_VALIDATE_AND_COMMIT → MSG_INSTALL
/// handler    verifyStage → the verifiers' answers → INIT_COPY → processInstallRequestsAsync → POST_INSTALL
/// installer  MSG_ON_PACKAGE_INSTALLED
/// </code>
/// </summary>
internal sealed class Android12 : Release
{
    public static readonly Android12 Instance = new();

    private const int FullUser = 0x400, SystemUser = 0x800, Profile = 0x1000;

    public override Dialect Dialect { get; } = new()
    {
        Usage = "",
        InstalledVersion = "previously installed version",
        ConfirmAction = "android.content.pm.action.CONFIRM_INSTALL",
        WrapIo = error => new("android.os.ParcelableException", $"{error}"),
        ListSwitches = ["-a", "-d", "-e", "-f", "-i", "-l", "-s", "-U", "-u", "-3", "--show-versioncode"],
        ListsPackagesWithoutCode = true,
        UninstallsByVersion = true,
        ChangesUserStates = true,
        PmIsScript = true,
        AdbFeatures = ["cmd", "abb", "abb_exec"],
        CheapFilter = "verify",
        StagesBeforeQueued = ["being verified", "before INIT_COPY is done"],
        UserCreatedExit = 0,
        UserTypeFlags = user => user.ProfileOf is not null ? Profile : user.Id == UserId.System ? FullUser | SystemUser : FullUser,
        InstallStatus = _ => "",
        UserState = (user, common) => $"distractionFlags=0 {common} instant={Dumps.Text(user.Instant)} virtual=false",
    };

    public override Seq<string> CodeFolders { get; } = [Layout.Apps(null)];

    /// <summary>A binder call to a dead installd just fails.</summary>
    public override int InstalldTries => 1;

    public override bool GivesNewUserEveryFolder => false;

    public override SessionParams DefaultSession { get; } = new() { Options = InstallOptions.ReplaceExisting };

    public override string? Lacks(Seq<string> words) => words switch
    {
        ["sim", "fail", ..] when words.Contains("container") || words.Contains("bind") => "there is no container service",
        ["sim", "fail", ..] when words.Contains("ping") => "installd is a binder service, which nobody pings",
        ["sim", "legacy-install", ..] => "every install goes through a session",
        ["sim", "media", ..] => "apps cannot be installed on a portable card",
        ["pm" or "cmd" or "adb", ..] when words.Any(word => word is "--staged" or "--apex") => "staged sessions and APEX are not modelled",
        _ => null,
    };

    public override (string Key, string Reason)? Lacks(DeviceSpec device) =>
        device.SdCard ? ("sd-card", "apps cannot be installed on a portable card")
        : device.Apks.Any(apk => apk.File.Manifest is { Children.IsEmpty: false }) ? ("apks", "there are no child packages")
        : null;

    public override Boot Boot(AndroidThread thread, bool coreOnly) => new StrictBoot(thread, coreOnly);

    public override async Flow PrepareReboot(AndroidThread thread) => await thread.Looper.Call(thread.Device.Registry, new FlushRestrictions());

    public override Flow? OnHandler(PackageHandler handler, object message) => message switch
    {
        VerifyStage verify => new StageVerification(handler).Begin(verify),
        IntegrityVerified verified => new StageVerification(handler).Answer(new(verified.Id, Examiner.Integrity), verified.Allowed),
        CheckPendingIntegrity timeout => new StageVerification(handler).Answer(new(timeout.Id, Examiner.Integrity), allowed: false),
        PackageVerified verified => new StageVerification(handler).Answer(new(verified.Id, Examiner.Verifier), verified.Allowed),
        CheckPendingVerification timeout => new StageVerification(handler).Answer(new(timeout.Id, Examiner.Verifier), allowed: true),
        RollbackEnabled enabled => new StageVerification(handler).Answer(new(enabled.Id, Examiner.Rollback), allowed: true),
        InitCopy init => new InstallStart(handler.Thread).Run([init.Install]),
        InitCopyAll init => new InstallStart(handler.Thread).Run(init.Installs),
        ProcessInstallRequests apply => new InstallBatch(handler).Run(apply),
        PostInstall post => new InstallConclusion(handler).Run(handler.Take(post.Token)),
        SendPackageBroadcast send when handler.State.Deferred.Contains(send.Broadcast.Package.Value) =>
            new InstallConclusion(handler).SendWhileDeferred(send),
        ReplacedReceived received => new InstallConclusion(handler).ReportDeferred(received.Package),
        DeferredInstallObserver deferred => new InstallConclusion(handler).ReportDeferred(deferred.Package),
        DeferredPostDelete deferred => new Code(handler.Thread).Remove(deferred.Old),
        ReportLater report => new QueuedUninstallRules(handler.Thread).Deliver(report),
        _ => null,
    };

    public override Flow? OnInstaller(AndroidThread thread, object message) => message switch
    {
        OnSessionSealed seal => new SessionPipeline(thread, seal.Sessions).Save(),
        StreamValidateAndCommit validate => new SessionPipeline(thread, validate.Sessions).Validate(),
        HandleInstall install => new SessionPipeline(thread, install.Sessions).HandOver(),
        OnPackageInstalled result => new SessionResults(thread).Deliver(result),
        ChildStatus status => new SessionResults(thread).Collect(status),
        _ => null,
    };

    public override Flow<SessionParams> Allowed(AndroidThread thread, Caller caller, SessionParams asked, PackageName? installer) =>
        new SessionPolicy(thread, caller).Allowed(asked, installer);

    public override OpenedSession Session(AndroidThread thread, SessionInfo info) => new ChainedSession(thread, info);

    public override SessionEnding SessionEnding(AndroidThread thread, SessionInfo info) => new PostedEnding(thread, info);

    public override Flow<Verdict> InstallExisting(AndroidThread thread, Caller caller, PackageName package, UserId user) =>
        new ExistingInstall(thread, caller).Run(package, new() { User = user });

    public override Flow<long> CreateAppData(AndroidThread thread, Package package, CreateAppData create) =>
        new BatchedDataCreation(thread).Run(create);

    public override PackageMove Move(AndroidThread thread) => new ExplainedMove(thread);

    public override UninstallRules UninstallRules(AndroidThread thread) => new QueuedUninstallRules(thread);

    public override Removal Removal(AndroidThread thread) => new InlineRemoval(thread);

    public override DataClearing DataClearing(AndroidThread thread) => new InstalldClearing(thread);

    /// <summary><c>pm</c> is a script that runs <c>cmd package</c>.</summary>
    public override Flow<int> Pm(Invocation call) => PackageShell(call, call.Words[1..]);

    public override Flow<int> PackageShell(Invocation call, Seq<string> words) => new FullPackageShell(call).Run(words);

    public override SessionParams? ReadInstallOption(string option, Arguments arguments, SessionParams session) =>
        AddedInstallOptions.Read(option, arguments, session);
}
