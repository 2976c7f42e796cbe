namespace PmsActors.Actors;

/// <summary>What a caller may do. Root, the system and the shell have rights that never change, so asking about them costs no step.</summary>
internal sealed class Rights(AndroidThread thread, Caller caller) : Routine(thread)
{
    public const string InstallPackages = "android.permission.INSTALL_PACKAGES", DeletePackages = "android.permission.DELETE_PACKAGES";
    public const string AcrossUsers = "android.permission.INTERACT_ACROSS_USERS_FULL", ClearData = "android.permission.CLEAR_APP_USER_DATA";
    public const string MovePackage = "android.permission.MOVE_PACKAGE", Grant = "android.permission.GRANT_RUNTIME_PERMISSIONS";
    public const string ManageUsers = "android.permission.MANAGE_USERS", CreateUsers = "android.permission.CREATE_USERS";
    public const string WriteSecureSettings = "android.permission.WRITE_SECURE_SETTINGS", SuspendApps = "android.permission.SUSPEND_APPS";
    private const string GrantAtInstall = "android.permission.INSTALL_GRANT_RUNTIME_PERMISSIONS";

    public async Flow<bool> Holds(string permission) => caller.App is { } app && caller.Uid != Caller.System.Uid
        ? await Registry(new HoldsPermission(app, caller.User, permission))
        : caller != Caller.Shell || Platform.ShellPermissions.Contains(permission);

    /// <summary>Android's enforceCallingOrSelfPermission.</summary>
    public async Flow Require(string permission, string? purpose = null)
    {
        if (!await Holds(permission))
            throw JavaException.Security($"{(purpose is null ? "" : $"{purpose}: ")}Neither user {caller.Uid} nor current process has {permission}.");
    }

    public async Flow RequireGrantAtInstall()
    {
        if (!await Holds(GrantAtInstall))
            throw JavaException.Security($"You need the {GrantAtInstall} permission to use the INSTALL_GRANT_RUNTIME_PERMISSIONS flag");
    }

    /// <summary>Android's enforceCrossUserPermission.</summary>
    public async Flow<UserTable> RequireUser(UserId user, string purpose)
    {
        if (user.Value < 0)
            throw JavaException.IllegalArgument($"Invalid userId {user.Value}");
        var users = await Users();
        if (caller == Caller.Shell && users.Restricts(Restriction.NoDebugging, user))
            throw JavaException.Security($"Shell does not have permission to access user {user}");
        if (user != caller.User)
            await Require(AcrossUsers, purpose);
        return users;
    }

    /// <summary>The checks that open an install without a session. True when the user may install nothing.</summary>
    public async Flow<bool> IsKeptFromInstalling(UserId user, string purpose)
    {
        await Require(InstallPackages);
        return (await RequireUser(user, purpose)).Restricts(Restriction.NoInstall, user);
    }

    public async Flow<bool> IsDeviceOwner() => caller.App is { } app && caller.User == UserId.System && (await Policy()).DeviceOwner == app;
}
