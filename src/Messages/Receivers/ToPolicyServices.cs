namespace PmsActors.Messages;

internal sealed record Admin(PackageName Package, UserId User);

/// <summary>What the device policy service knows.</summary>
internal sealed record Policy(Seq<Admin> Admins = default, PackageName? DeviceOwner = null)
{
    /// <summary>Android's isPackageDeviceAdmin.</summary>
    public bool Protects(PackageName package, UserId user) =>
        DeviceOwner == package || Admins.Any(admin => admin.Package == package && user.Covers(admin.User));
}

internal sealed record ReadPolicy : IRequest<Policy>;

internal sealed record ActivateAdmin(Admin Admin, bool AsDeviceOwner) : IRequest<Done>;

/// <summary>The policy service's receiver for PACKAGE_REMOVED.</summary>
internal sealed record AdminPackageRemoved(Admin Admin);

internal sealed record Restriction(string Key, UserId User)
{
    public const string NoInstall = "no_install_apps", NoUninstall = "no_uninstall_apps", NoDebugging = "no_debugging_features";
}

/// <summary>What the user service knows.</summary>
internal sealed record UserTable(Seq<UserInfo> Users = default, Seq<Restriction> Restrictions = default)
{
    /// <summary>The ids of the users removed in this boot, which are not given out again: Android's mRemovingUserIds.</summary>
    public Seq<UserId> Retired { get; init; }

    public UserInfo? this[UserId id] => Users.Find(user => user.Id == id);

    public bool Restricts(string key, UserId user) => !Restrictions.IsEmpty && Restrictions.Contains(new(key, user));
}

internal sealed record ReadUsers : IRequest<UserTable>;

internal sealed record SetRestriction(Restriction Restriction, bool Value) : IRequest<Done>;

/// <summary>Answers with a partial user, or null when the device has as many as it can.</summary>
internal sealed record ReserveUser(string Name, UserId? ProfileOf) : IRequest<UserInfo?>;

internal sealed record UpdateUser(UserInfo User) : IRequest<Done>;

internal sealed record SetRunning(UserId User) : IRequest<Done>;

/// <summary>Begins a removal. False when there is no such user, or its removal has begun.</summary>
internal sealed record RetireUser(UserId User) : IRequest<bool>;

[AndroidName("removeUserState")]
internal sealed record RemoveUserState(Ticket Cause, UserId User) : ICaused;

internal sealed record ForgetUser(UserId User) : IRequest<Done>;

[AndroidName("PACKAGE_NEEDS_VERIFICATION")]
internal sealed record NeedsVerification(int Id, PackageName Package);

[AndroidName("MSG_RUN_RESTORE")]
internal sealed record RunRestore(Ticket Cause, PackageName Package, int Token);
