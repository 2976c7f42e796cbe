namespace PmsActors.Messages;

// The messages that only Android 12 has, in the order that an install meets them.

/// <summary>A session that has been sealed, with its children if it is a multi-package one.</summary>
internal sealed record SessionGroup(SessionInfo Session, Seq<SessionInfo> Children = default) : IBrief
{
    /// <summary>The sessions that have files.</summary>
    public Seq<SessionInfo> Parts => Session.Params.IsMultiPackage ? Children : [Session];

    public override string ToString() => Children.IsEmpty ? $"{Session}" : $"{Session} with {Children}";
}

// These go to the installer's thread.
[AndroidName("MSG_ON_SESSION_SEALED")]
internal sealed record OnSessionSealed(Ticket Cause, SessionGroup Sessions) : ICaused;

[AndroidName("MSG_STREAM_VALIDATE_AND_COMMIT")]
internal sealed record StreamValidateAndCommit(Ticket Cause, SessionGroup Sessions) : ICaused;

[AndroidName("MSG_INSTALL")]
internal sealed record HandleInstall(Ticket Cause, SessionGroup Sessions) : ICaused;

/// <param name="Parent">Set when the result goes to a multi-package session, and not to the observer.</param>
/// <param name="Notice">What a device owner's notification would say.</param>
[AndroidName("MSG_ON_PACKAGE_INSTALLED")]
internal sealed record OnPackageInstalled(Ticket Cause, SessionId Session, RemoteObserver Observer, SessionInfo? Parent, Verdict Verdict, string? Notice)
    : ICaused;

[AndroidName("statusUpdate")]
internal sealed record ChildStatus(Ticket Cause, SessionInfo Parent, SessionId Child, Verdict Verdict) : ICaused;

// These go to the package handler.
/// <param name="Manifests">Those of the parts that are to be verified.</param>
[AndroidName("verifyStage")]
internal sealed record VerifyStage(Ticket Cause, SessionGroup Sessions, Seq<StagedManifest> Manifests) : ICaused
{
    /// <summary>False for a child that was confirmed on its own. Only its parent could have taken the result.</summary>
    public bool HasObserver { get; init; } = true;
}

internal sealed record StagedManifest(SessionInfo Session, Manifest Manifest) : IBrief
{
    public override string ToString() => $"{Manifest.Package} v{Manifest.VersionCode}";
}

[AndroidName("INTEGRITY_VERIFICATION_COMPLETE")]
internal sealed record IntegrityVerified(int Id, bool Allowed);

[AndroidName("CHECK_PENDING_INTEGRITY_VERIFICATION")]
internal sealed record CheckPendingIntegrity(int Id);

[AndroidName("ENABLE_ROLLBACK_STATUS")]
internal sealed record RollbackEnabled(int Id);

/// <summary>The INIT_COPY of a multi-package session.</summary>
[AndroidName("INIT_COPY")]
internal sealed record InitCopyAll(Ticket Cause, Seq<InstallRequest> Installs) : ICaused;

/// <param name="Code">Where the code lies now.</param>
internal sealed record CopiedInstall(InstallRequest Install, string Code);

/// <param name="SoFar">How the checks and the copy went. One failure stands for all.</param>
[AndroidName("processInstallRequestsAsync")]
internal sealed record ProcessInstallRequests(Ticket Cause, Seq<CopiedInstall> Installs, InstallCode SoFar) : ICaused;

[AndroidName("DEFERRED_NO_KILL_INSTALL_OBSERVER")]
internal sealed record DeferredInstallObserver(Ticket Cause, PackageName Package) : ICaused;

/// <summary>A running app says that it has taken up its new code.</summary>
[AndroidName("notifyPackagesReplacedReceived")]
internal sealed record ReplacedReceived(Ticket Cause, PackageName Package) : ICaused;

/// <summary>A result that was decided on the caller's thread, and is reported from the handler.</summary>
internal sealed record ReportLater(RemoteObserver Observer, Verdict Verdict);

// These go to the services that an install waits for.
[AndroidName("PACKAGE_NEEDS_INTEGRITY_VERIFICATION")]
internal sealed record NeedsIntegrityVerification(int Id, PackageName Package);

[AndroidName("PACKAGE_ENABLE_ROLLBACK")]
internal sealed record EnableRollback(int Id);

[AndroidName("snapshotAndRestoreUserData")]
internal sealed record RestoreUserData(Ticket Cause, int Token);
