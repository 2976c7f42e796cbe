namespace PmsActors.Actors;

/// <summary>
/// Android 7.1.1. A session commits in one message, MSG_COMMIT, and the handler then takes the install through these:
/// <code>INIT_COPY → MCS_BOUND → [PACKAGE_VERIFIED] → processPendingInstall → POST_INSTALL → one message per broadcast</code>
/// </summary>
internal sealed class Android7 : Release
{
    public static readonly Android7 Instance = new();

    public override Dialect Dialect { get; } = new()
    {
        Usage = $"\n{Actors.Pm.Usage}",
        InstalledVersion = "the previously installed version",
        ConfirmAction = "android.content.pm.action.CONFIRM_PERMISSIONS",
        WrapIo = error => JavaException.IllegalState($"\u2603{error.Message}"),
        ListSwitches = ["-d", "-e", "-f", "-i", "-l", "-s", "-u", "-3"],
        ListsPackagesWithoutCode = false,
        UninstallsByVersion = false,
        ChangesUserStates = false,
        PmIsScript = false,
        AdbFeatures = ["cmd"],
        CheapFilter = "interpret-only",
        StagesBeforeQueued = ["waiting for the container service", "copying"],
        // The program exits 1 even when it succeeds.
        UserCreatedExit = 1,
        UserTypeFlags = _ => 0,
        InstallStatus = setting => $" installStatus={(setting.IsComplete ? 1 : 0)}",
        UserState = (_, common) => common,
    };

    public override Seq<string> CodeFolders { get; } = [Layout.Apps(null), Layout.PrivateApps, Layout.Containers];

    /// <summary>InstallerConnection connects again once before it gives up.</summary>
    public override int InstalldTries => 2;

    public override bool GivesNewUserEveryFolder => true;

    public override SessionParams DefaultSession { get; } = new();

    public override string? Lacks(Seq<string> words) => words switch
    {
        ["adb", "install-multi-package", ..] => "a session installs one package",
        ["sim", "changed-packages", ..] => "changes have no sequence number",
        _ => null,
    };

    public override (string Key, string Reason)? Lacks(DeviceSpec device) =>
        device.Integrity == VerifierHabit.None ? null : ("integrity", "there is no integrity check");

    public override Boot Boot(AndroidThread thread, bool coreOnly) => new AdoptingBoot(thread, coreOnly);

    /// <summary>It flushes nothing, so an orderly reboot loses a delayed write as a power cut does.</summary>
    public override Flow PrepareReboot(AndroidThread thread) => Flow.Completed;

    public override Flow? OnHandler(PackageHandler handler, object message) => message switch
    {
        InitCopy init => new InstallQueue(handler).Add(init.Install),
        McsBound bound => new InstallQueue(handler).ServeNext(bound.Connected),
        McsReconnect => new InstallQueue(handler).Reconnect(),
        McsUnbind unbind => unbind.Round == handler.State.UnbindRound ? new InstallQueue(handler).Unbind() : Flow.Completed,
        McsGiveUp => new InstallQueue(handler).GiveUp(),
        PackageVerified verified => new InstallQueue(handler).Resume(verified.Id, verified.Allowed, ifCopyDies: InstallCode.InternalError),
        CheckPendingVerification timeout => new InstallQueue(handler).Resume(timeout.Id, allowed: true, ifCopyDies: InstallCode.VerificationFailure),
        ProcessPendingInstall apply => Apply(handler, apply),
        PostInstall post when handler.Take(post.Token) is var running => new InstallFinish(handler.Thread, running.Install).Run(running.Outcome),
        StartCleaningPackage clean => new ExternalStorage(handler.Thread).Queue(clean),
        UpdateMediaStatus media => new ExternalStorage(handler.Thread).Update(media),
        _ => null,
    };

    public override Flow? OnInstaller(AndroidThread thread, object message) =>
        message is Commit commit ? new SessionCommit(thread, commit.Session).Run(commit.Observer) : null;

    /// <summary>An app can name no installer but itself.</summary>
    public override Flow<SessionParams> Allowed(AndroidThread thread, Caller caller, SessionParams asked, PackageName? installer) =>
        installer is null || installer == asked.Installer
            ? Flow<SessionParams>.Of(asked)
            : throw JavaException.Security($"Package {installer} does not belong to {caller.Uid}");

    public override OpenedSession Session(AndroidThread thread, SessionInfo info) => new SimpleSession(thread, info);

    public override SessionEnding SessionEnding(AndroidThread thread, SessionInfo info) => new DirectEnding(thread, info);

    public override Flow<Verdict> InstallExisting(AndroidThread thread, Caller caller, PackageName package, UserId user) =>
        new DirectInstalls(thread, caller).InstallExisting(package, user);

    /// <summary>Only a system app gets a second try.</summary>
    public override async Flow<long> CreateAppData(AndroidThread thread, Package package, CreateAppData create)
    {
        if (!await thread.Looper.Call(thread.Device.Installd, create) && package.Rank != Rank.ThirdParty)
            await new AppData(thread).Recover(create);
        return await thread.Looper.Call(thread.Device.Installd, new GetAppDataInode(create.Data));
    }

    public override PackageMove Move(AndroidThread thread) => new(thread);

    public override UninstallRules UninstallRules(AndroidThread thread) => new ImmediateUninstallRules(thread);

    public override Removal Removal(AndroidThread thread) => new DeferredRemoval(thread);

    public override DataClearing DataClearing(AndroidThread thread) => new ContainerClearing(thread);

    public override Flow<int> Pm(Invocation call) => new Pm(call).Run();

    public override Flow<int> PackageShell(Invocation call, Seq<string> words) => new BasicPackageShell(call).Run(words);

    public override SessionParams? ReadInstallOption(string option, Arguments arguments, SessionParams session) => option switch
    {
        "-l" => session with { Options = session.Options | InstallOptions.ForwardLock },
        "-s" => session with { Options = session.Options | InstallOptions.External },
        _ => null,
    };

    /// <summary>Android's processPendingInstall.</summary>
    private static async Flow Apply(PackageHandler handler, ProcessPendingInstall apply)
    {
        var outcome = apply.SoFar == InstallCode.Succeeded
            ? await new Installation(handler.Thread, apply.Install).Run(apply.Code)
            : new(Verdict.Of(apply.SoFar));
        handler.RestoreAndPost(handler.Track(apply.Install, outcome), outcome);
    }
}
