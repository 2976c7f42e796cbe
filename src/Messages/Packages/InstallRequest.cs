namespace PmsActors.Messages;

/// <summary>An install on its way through the handler: Android's InstallParams and InstallArgs.</summary>
/// <param name="Source">The APK file, or the folder of them, to install.</param>
/// <param name="Staged">Whether a session has already put the code where it can stay.</param>
internal sealed record InstallRequest(Ticket Cause, string Source, bool Staged, InstallOptions Options, UserId User, Observer Observer)
{
    public PackageName? Installer { get; init; }

    /// <summary>The adopted volume to install on, or null for internal storage.</summary>
    public string? Volume { get; init; }

    public string? Abi { get; init; }

    /// <summary>Set when installd carries the code and data to another volume.</summary>
    public Move? Move { get; init; }

    /// <summary>Whether the code is that of an installed app, which needs no verifying.</summary>
    public bool Existing { get; init; }

    /// <summary>Whether the code goes into a secure container.</summary>
    public bool UsesContainer => Move is null && (Has(InstallOptions.ForwardLock) || (Has(InstallOptions.External) && !Has(InstallOptions.Internal)));

    /// <summary>The session that it came through, if any.</summary>
    public SessionInfo? Session => (Observer as SessionObserver)?.Session;

    public static InstallRequest Of(Ticket cause, SessionInfo session)
    {
        var asked = session.Params;
        var user = asked.Has(InstallOptions.AllUsers) ? UserId.All : asked.User;
        return new(cause, session.Stage, Staged: true, asked.Options, user, new SessionObserver(session)) { Installer = asked.Installer, Volume = asked.Volume, Abi = asked.Abi };
    }

    public bool Has(InstallOptions option) => (Options & option) != 0;
}

/// <param name="From">The volume that the app leaves.</param>
/// <param name="Folder">The name of its code folder, which it keeps.</param>
internal sealed record Move(PackageName Package, string? From, string Folder, int AppId, int TargetSdk);

/// <summary>Android's PackageInstaller.SessionParams, with the user and the installer.</summary>
internal sealed record SessionParams
{
    public InstallOptions Options { get; init; }

    public UserId User { get; init; } = UserId.All;

    public PackageName? Installer { get; init; }

    /// <summary>The installed package whose other files the session keeps. Null for a full install.</summary>
    public PackageName? Inherits { get; init; }

    /// <summary>The package that a full install must turn out to be, if it names one.</summary>
    public PackageName? Package { get; init; }

    /// <summary>Whether it has no files of its own, and installs its child sessions together.</summary>
    public bool IsMultiPackage { get; init; }

    /// <summary>Whether the app stays off the allow list for restricted permissions.</summary>
    public bool RestrictsPermissions { get; init; }

    public bool ForceQueryable { get; init; }

    /// <summary>One of PackageManager's INSTALL_REASON_ constants.</summary>
    public int Reason { get; init; }

    public long Size { get; init; } = -1;

    public LocationPreference Location { get; init; } = LocationPreference.InternalOnly;

    public string? Volume { get; init; }

    public string? Abi { get; init; }

    public bool Has(InstallOptions option) => (Options & option) != 0;
}

/// <summary>What never changes about an install session.</summary>
/// <param name="Owner">The uid that created it.</param>
internal sealed record SessionInfo(SessionId Id, int Owner, SessionParams Params, string Stage, TimeSpan Created) : IBrief
{
    /// <summary>Whether its owner may install without asking the user.</summary>
    public bool Trusted { get; init; }

    public bool ByDeviceOwner { get; init; }

    /// <summary>Whether its id is printed, for later commands to use.</summary>
    public bool IsHandedOut { get; init; }

    /// <summary>The app that created it. Null for the shell, root and the system.</summary>
    public PackageName? Initiator { get; init; }

    public override string ToString() => Id.ToString();
}
