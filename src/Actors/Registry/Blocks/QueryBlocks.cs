namespace PmsActors.Actors;

internal sealed record FindSetting(PackageName Package) : Block<PackageSetting?>
{
    public override PackageSetting? Run(Tables tables) => tables[Package];
}

internal sealed record FindHiddenSetting(PackageName Package) : Block<PackageSetting?>
{
    public override PackageSetting? Run(Tables tables) => tables.Hidden[Package.Value];
}

/// <summary>Android's getPackageInfo and getApplicationInfo.</summary>
/// <param name="EvenUninstalled">Android's GET_UNINSTALLED_PACKAGES.</param>
internal sealed record GetPackageInfo(PackageName Package, UserId User, bool EvenUninstalled = false) : Block<PackageSetting?>
{
    public override PackageSetting? Run(Tables tables) =>
        tables[Package] is { } setting && tables.UserIds.Contains(User) && Shows(setting, User, EvenUninstalled) ? setting : null;

    public static bool Shows(PackageSetting setting, UserId user, bool evenUninstalled) =>
        evenUninstalled ? setting.Parsed is not null : setting.IsActive && setting[user].Installed;
}

internal sealed record GetInstalledPackages(UserId User, bool EvenUninstalled, string Filter) : Block<Seq<PackageSetting>>
{
    public override Seq<PackageSetting> Run(Tables tables) => !tables.UserIds.Contains(User) ? [] : tables.Settings.Rows.Values
        .Where(setting => Shows(tables, setting) && setting.Name.Value.Contains(Filter, StringComparison.Ordinal))
        .ToSeq();

    private bool Shows(Tables tables, PackageSetting setting) =>
        GetPackageInfo.Shows(setting, User, EvenUninstalled) || (EvenUninstalled && tables.Platform.Release.Dialect.ListsPackagesWithoutCode);
}

internal sealed record GetUsers : Block<Seq<UserInfo>>
{
    public override Seq<UserInfo> Run(Tables tables) => tables.Users.Where(user => !user.Partial);
}

internal sealed record ReadRegistry : Block<RegistryState>
{
    public override RegistryState Run(Tables tables) => tables.All;
}

/// <summary>Android's checkUidPermission.</summary>
internal sealed record HoldsPermission(PackageName App, UserId User, string Permission) : Block<bool>
{
    public override bool Run(Tables tables) => tables[App] is { } setting && (tables.Grants[setting.Grantee]?.Has(Permission, User) ?? false);
}

internal sealed record FindPermission(string Name) : Block<Permission?>
{
    public override Permission? Run(Tables tables) => tables.Permissions[Name];
}

internal sealed record IsProtectedBroadcast(string Action) : Block<bool>
{
    public override bool Run(Tables tables) => tables.ProtectedBroadcasts[Action] is not null;
}

internal sealed record IsMediaAvailable : Block<bool>
{
    public override bool Run(Tables tables) => tables.MediaMounted;
}

/// <summary>Records how an operation leaves a package. Android has a block here, though it records nothing.</summary>
internal sealed record NoteStanding(PackageName Package) : Block<Standing>
{
    public override Standing Run(Tables tables)
    {
        var setting = tables[Package];
        var revision = (tables.Standings[Package.Value]?.Revision ?? 0) + 1;
        return tables.Standings[Package.Value] = new(
            Package, revision, setting?.Active?.Version, setting?.InstalledAmong(tables.UserIds) ?? [], tables.UserIds);
    }
}
