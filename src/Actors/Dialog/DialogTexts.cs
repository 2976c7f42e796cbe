namespace PmsActors.Actors;

/// <summary>What the uninstaller says, in English.</summary>
internal static class DialogTexts
{
    public const string NotFound = "The app wasn't found in the list of installed apps.", Working = "Uninstalling…", Finished = "Uninstall finished.";

    private const string ManageAdmins = "[Manage device administrators]", ManageUsers = "[Manage users]", Ok = "[OK]";

    /// <summary>UninstallAlertDialogFragment.onCreateDialog.</summary>
    public static string Question(ShowUninstaller request, bool isSystemUpdate, UserTable users)
    {
        const string Revert = "Replace this app with the factory version? All data will be removed.";
        var isShared = users.Users.Count > 1;
        if (isSystemUpdate)
            return isShared ? $"{Revert} This affects all users of this device, including those with work profiles." : Revert;
        if (request.AllUsers && isShared)
            return "Do you want to uninstall this app for all users? The application and its data will be removed from all users on the device.";
        return request.User == request.ShownTo
            ? "Do you want to uninstall this app?"
            : $"Do you want to uninstall this app for the user {users[request.User]?.Name}?";
    }

    /// <summary>The text and buttons of UNINSTALL_COMPLETE for a failure.</summary>
    /// <param name="blocking">The first user who blocks uninstalling the package.</param>
    public static Seq<string> Failure(DeleteCode code, ShowUninstaller request, UserTable users, Policy policy, UserId? blocking)
    {
        const string Unsuccessful = "Uninstall unsuccessful.", IsAdmin = "Can't uninstall because this package is an active device administrator";
        if (code == DeleteCode.DevicePolicyManager)
        {
            return users.Users.Find(user => !IsMine(user.Id) && policy.Admins.Contains(new(request.Package, user.Id))) is { } other
                ? [$"{IsAdmin} for user {other.Name}.", Ok]
                : [$"{IsAdmin}.", $"{ManageAdmins} {Ok}"];
        }

        if (code != DeleteCode.OwnerBlocked)
            return [Unsuccessful, Ok];
        var text = blocking is null ? Unsuccessful
            : blocking == UserId.System ? "This app is required by your device administrator and can't be uninstalled."
            : request.AllUsers ? "This app is required for some users or profiles and was uninstalled for others"
            : "This app is needed for your profile and can't be uninstalled.";
        return [text, $"{(blocking is { } user && IsMine(user) ? ManageAdmins : ManageUsers)} {Ok}"];

        bool IsMine(UserId id) => IsProfileOrSame(users, request.ShownTo, id);
    }

    public static bool IsProfileOrSame(UserTable users, UserId user, UserId other) => user == other || users[other]?.ProfileOf == user;
}
