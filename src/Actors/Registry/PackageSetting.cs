namespace PmsActors.Actors;

/// <summary>What the package manager knows about one package name. It can outlive the code.</summary>
internal sealed record PackageSetting(PackageName Name, int AppId, string CodePath, int Version) : IBrief
{
    /// <summary>The code as last parsed in this boot.</summary>
    public Package? Parsed { get; init; }

    /// <summary>Whether it is in Android's mPackages, and so can be found and run.</summary>
    public bool IsActive { get; init; }

    /// <summary>False between the two settings writes of an install.</summary>
    public bool IsComplete { get; init; } = true;

    public Rank Rank { get; init; }

    public Placement Placement { get; init; }

    public string? SharedUser { get; init; }

    public Seq<string> Signers { get; init; }

    public string? Abi { get; init; }

    public PackageName? Installer { get; init; }

    /// <summary>The app that asked for the install, whichever installer it named.</summary>
    public PackageName? Initiator { get; init; }

    /// <summary>Whether its installer made it visible to every app.</summary>
    public bool ForceQueryable { get; init; }

    /// <summary>The web domains that have a state other than none.</summary>
    public Seq<Domain> Domains { get; init; }

    /// <summary>Whether no installer is responsible for it, so that any app which may delete packages may delete it.</summary>
    public bool IsOrphaned { get; init; }

    /// <summary>Whether it is too late for it to gain ordinary permissions.</summary>
    public bool GrantsFixed { get; init; }

    /// <summary>The permissions that it owns.</summary>
    public Seq<string> Defines { get; init; }

    /// <summary>For a hidden factory version, the runtime permissions that it held when the update came. No file keeps them.</summary>
    public Seq<RuntimeGrant> HeldWhenHidden { get; init; }

    public PackageName? Parent { get; init; }

    public Seq<PackageName> Children { get; init; }

    public TimeSpan FirstInstalled { get; init; }

    public TimeSpan LastUpdated { get; init; }

    /// <summary>A user that is not listed has it installed. That default is why a lost record brings an app back.</summary>
    public Seq<UserState> States { get; init; }

    public Package? Active => IsActive ? Parsed : null;

    public bool IsSystem => Rank != Rank.ThirdParty;

    public string? Volume => Layout.VolumeOf(CodePath);

    /// <summary>The key of its permission grants, which the packages of a shared user have in common.</summary>
    public string Grantee => SharedUser is null ? Name.Value : Actors.SharedUser.GranteeOf(SharedUser);

    public UserState this[UserId user]
    {
        get
        {
            foreach (var state in States)
                if (state.User == user)
                    return state;
            return new(user);
        }
    }

    public PackageSetting With(UserState state) => state == this[state.User] ? this : this with { States = Without(state.User).States.Add(state) };

    public PackageSetting Without(UserId user) => this with { States = States.Where(state => state.User != user) };

    public PackageSetting InstalledFor(UserId user, bool installed) => With(this[user] with { Installed = installed });

    /// <summary>Installed for these of <paramref name="all"/> users, and for no others.</summary>
    public PackageSetting InstalledOnlyFor(Seq<UserId> users, Seq<UserId> all) =>
        all.Aggregate(this, (setting, user) => setting.InstalledFor(user, users.Contains(user)));

    public PackageSetting InstalledOnlyFor(Holders holders) => InstalledOnlyFor(holders.Users, holders.Among);

    public Holders HoldersAmong(Seq<UserId> users) => new(InstalledAmong(users), users);

    public Seq<UserId> InstalledAmong(Seq<UserId> users) => users.Where(user => this[user].Installed);

    public override string ToString() => $"{Name} v{Version} at {CodePath}";
}

/// <summary>Who had a package at some moment, among the users that there were then. It says nothing of a user who came later.</summary>
internal sealed record Holders(Seq<UserId> Users, Seq<UserId> Among);

/// <summary>Android's PackageUserState.</summary>
internal readonly record struct UserState(UserId User)
{
    public bool Installed { get; init; } = true;

    public bool Stopped { get; init; }

    public bool NotLaunched { get; init; }

    public bool BlocksUninstall { get; init; }

    public long Inode { get; init; }

    public AppLink AppLink { get; init; }

    public EnabledState Enabled { get; init; }

    /// <summary>The packages that have suspended it.</summary>
    public Seq<PackageName> SuspendedBy { get; init; }

    public bool Instant { get; init; }

    /// <summary>Whether it is off the allow list for restricted permissions.</summary>
    public bool Restricted { get; init; }

    public int InstallReason { get; init; }

    public bool IsDisabled => Enabled >= EnabledState.Disabled;

    public static UserState Fresh(UserId user, bool installed) => new(user) { Installed = installed, Stopped = true, NotLaunched = true };
}

/// <summary>PackageManager's COMPONENT_ENABLED_STATE_ constants.</summary>
internal enum EnabledState
{
    Default,
    Enabled,
    Disabled,
    DisabledUser,
    DisabledUntilUsed,
}

internal sealed record Domain(string Host, DomainState State);

/// <summary>DomainVerificationState's constants, by the names that the shell prints.</summary>
internal enum DomainState
{
    None,
    Verified,
    Approved,
    Denied,
}

/// <summary>Whether an app opens its web links.</summary>
internal enum AppLink
{
    Undefined,
    Ask,
    Always,
    Never,
    AlwaysAsk,
}
