namespace PmsActors.Actors;

/// <summary>Everything that Android guards with the mPackages lock.</summary>
internal sealed record RegistryState : IBrief
{
    public static readonly RegistryState Empty = new();

    public Map<PackageSetting> Settings { get; init; }

    /// <summary>The system packages that an update hides: Android's mDisabledSysPackages.</summary>
    public Map<PackageSetting> Hidden { get; init; }

    public Map<SharedUser> SharedUsers { get; init; }

    public Map<Permission> Permissions { get; init; }

    public Map<Grants> Grants { get; init; }

    /// <summary>Who asks for each permission that has an app op: Android's mAppOpPermissionPackages.</summary>
    public Map<Requesters> AppOps { get; init; }

    public Map<Provided> Authorities { get; init; }

    public Map<Provided> Libraries { get; init; }

    /// <summary>The actions that only the system may broadcast. One stays until the next boot, even if its package goes.</summary>
    public Map<Provided> ProtectedBroadcasts { get; init; }

    public Map<Freezing> Freezing { get; init; }

    public Map<Standing> Standings { get; init; }

    public Seq<CleaningItem> ToClean { get; init; }

    public Seq<UserInfo> Users { get; init; }

    public Seq<Preference> Preferences { get; init; }

    /// <summary>The packages that some package names as its installer.</summary>
    public Seq<PackageName> Installers { get; init; }

    /// <summary>The packages that stay on the device when their last user removes them.</summary>
    public Seq<PackageName> KeepUninstalled { get; init; }

    /// <summary>The old name under which each renamed package runs.</summary>
    public Map<Provided> Renamed { get; init; }

    /// <summary>The blocks on uninstalling, where they are kept by name and outlive their package.</summary>
    public Seq<UninstallBlock> Blocked { get; init; }

    public ChangeLog Changes { get; init; } = new();

    public AppIds AppIds { get; init; } = new(AppIds.First);

    public DelayedWrites Delayed { get; init; } = new();

    public bool MediaMounted { get; init; } = true;

    public bool CoreOnly { get; init; }

    public Seq<UserId> UserIds => Users.Where(user => !user.Partial).Select(user => user.Id);

    public override string ToString() => "packages";
}

/// <param name="Signers">Empty until its first package sets them.</param>
internal sealed record SharedUser(string Name, int AppId, Seq<string> Signers = default, Seq<PackageName> Members = default)
{
    public static string GranteeOf(string name) => $"shared user {name}";
}

internal sealed record Permission(DeclaredPermission Declared, PackageName Owner)
{
    public bool IsRuntime => Declared.Protection == Protection.Dangerous;
}

/// <summary>Android's PermissionsState.</summary>
internal sealed record Grants(Seq<string> Install = default, Seq<RuntimeGrant> Runtime = default)
{
    public static readonly Grants None = new();

    public bool Has(string permission, UserId user) => Install.Contains(permission) || Runtime.Contains(new(permission, user));
}

internal readonly record struct RuntimeGrant(string Permission, UserId User);

internal sealed record Requesters(Seq<PackageName> Packages);

/// <summary>Who provides an authority or a library. A library of the platform has no package.</summary>
internal sealed record Provided(PackageName? By);

/// <param name="Frozen">Android's frozen set, which does not count.</param>
/// <param name="OpenFreezers">The count, which only the checks read.</param>
internal sealed record Freezing(bool Frozen, int OpenFreezers);

/// <summary>A user's choice of app for something.</summary>
/// <param name="Activity">Null for the default browser, which is a package.</param>
internal sealed record Preference(UserId User, PackageName Package, string? Activity);

internal sealed record UninstallBlock(PackageName Package, UserId User);

/// <summary>The latest change to each package since the boot, for getChangedPackages.</summary>
internal sealed record ChangeLog(int Next = 0, Seq<(PackageName Package, UserId User, int Number)> Latest = default)
{
    public ChangeLog With(PackageName package, Seq<UserId> users) =>
        new(Next + 1, [.. Latest.Where(change => change.Package != package || !users.Contains(change.User)), .. users.Select(user => (package, user, Next))]);
}

/// <summary>Hands out app ids. One that was freed is used again only after a boot, and only until the next is freed.</summary>
internal sealed record AppIds(int Next, Seq<int> Gaps = default)
{
    public const int First = 10_000;

    public static AppIds Around(IReadOnlyCollection<int> taken)
    {
        var next = Math.Max(First, taken.DefaultIfEmpty().Max() + 1);
        return new(next, Enumerable.Range(First, next - First).Except(taken).ToSeq());
    }
}

/// <summary>When each delayed write is due, if it has been asked for.</summary>
internal sealed record DelayedWrites(
    TimeSpan? Settings = null, TimeSpan? Restrictions = null, Seq<UserId> DirtyUsers = default, TimeSpan? Grants = null)
{
    /// <summary>Whether a change of grants waits for the next write of the settings, which then asks for theirs.</summary>
    public bool GrantsFollowSettings { get; init; }
}
