namespace PmsActors.Messages;

// Android posts some of these as anonymous runnables. Those are named here after the method that they run.

[AndroidName("INIT_COPY")]
internal sealed record InitCopy(InstallRequest Install);

/// <param name="Connected">Whether it comes from the service connection, and so carries the service.</param>
[AndroidName("MCS_BOUND")]
internal sealed record McsBound(bool Connected = false);

[AndroidName("MCS_UNBIND")]
internal sealed record McsUnbind(int Round);

[AndroidName("MCS_RECONNECT")]
internal sealed record McsReconnect;

[AndroidName("MCS_GIVE_UP")]
internal sealed record McsGiveUp;

[AndroidName("PACKAGE_VERIFIED")]
internal sealed record PackageVerified(int Id, bool Allowed);

[AndroidName("CHECK_PENDING_VERIFICATION")]
internal sealed record CheckPendingVerification(int Id);

/// <param name="Code">Where the code lies now.</param>
/// <param name="SoFar">How the checks and the copy went.</param>
[AndroidName("processPendingInstall")]
internal sealed record ProcessPendingInstall(InstallRequest Install, string Code, InstallCode SoFar) : ICaused
{
    Ticket ICaused.Cause => Install.Cause;
}

[AndroidName("POST_INSTALL")]
internal sealed record PostInstall(Ticket Cause, int Token) : ICaused;

/// <param name="Users">All users as of the request, when it is for all.</param>
/// <param name="Observer">Null when the system itself removes a package that nobody uses.</param>
[AndroidName("deletePackageX")]
internal sealed record DeletePackage(Ticket Cause, PackageName Package, UserId User, DeleteOptions Options, Seq<UserId> Users, RemoteObserver? Observer)
    : ICaused
{
    /// <summary>The version that the package must have, if the caller named one.</summary>
    public long? Version { get; init; }
}

[AndroidName("START_CLEANING_PACKAGE")]
internal sealed record StartCleaningPackage(PackageName Package, UserId User, bool AndCode);

/// <param name="Users">Null for whichever users are running when it is sent.</param>
[AndroidName("sendPackageBroadcast")]
internal sealed record SendPackageBroadcast(Ticket Cause, Broadcast Broadcast, Seq<UserId>? Users) : ICaused;

[AndroidName("clearApplicationUserData")]
internal sealed record ClearUserData(Ticket Cause, PackageName Package, int AppId, UserId User, RemoteObserver Observer) : ICaused;

/// <param name="Volume">An adopted volume, "primary_physical" for the SD card, or null for internal storage.</param>
[AndroidName("movePackageInternal")]
internal sealed record MovePackage(Ticket Cause, PackageName Package, string? Volume, RemoteObserver Observer) : ICaused;

[AndroidName("updateExternalMediaStatus")]
internal sealed record UpdateMediaStatus(Ticket Cause, bool Mounted, bool IsChange, RemoteObserver Observer) : ICaused;

/// <summary>A kill that was decided on under the registry's lock, and is passed on from the handler.</summary>
[AndroidName("killApplication")]
internal sealed record KillLater(KillApplication Kill);

/// <param name="Due">Tells this request from an earlier one that was overtaken.</param>
[AndroidName("WRITE_SETTINGS")]
internal sealed record WriteSettings(TimeSpan Due);

[AndroidName("WRITE_PACKAGE_RESTRICTIONS")]
internal sealed record WritePackageRestrictions(TimeSpan Due);
