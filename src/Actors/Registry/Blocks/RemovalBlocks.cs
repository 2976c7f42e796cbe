namespace PmsActors.Actors;

/// <summary>A setting, with the users who have the package and all who could.</summary>
internal sealed record Installed(PackageSetting Setting, Seq<UserId> Users, Seq<UserId> AllUsers, bool HidesFactory)
{
    public Holders Holders => new(Users, AllUsers);
}

internal sealed record FindInstalled(PackageName Package) : Block<Installed?>
{
    public override Installed? Run(Tables tables) => tables[Package] is { } setting
        ? new(setting, setting.InstalledAmong(tables.UserIds), tables.UserIds, tables.Hidden[Package.Value] is not null)
        : null;
}

/// <summary>Android's removePackageLI.</summary>
internal sealed record DeactivatePackage(PackageName Package) : Block
{
    public override void Change(Tables tables) => tables.Deactivate(Package);
}

/// <param name="FreedAppId">Set when no package has that id any more.</param>
/// <param name="LeftGroup">Whether its shared user lost a Linux group with it.</param>
/// <param name="Grants">Those that went with the setting. Null when they stay, with the setting or with its shared user.</param>
internal sealed record Dropped(int? FreedAppId, bool LeftGroup, Grants? Grants = null);

/// <summary>The last block of Android's removePackageDataLIF.</summary>
/// <param name="Holders">Those who had the package when the removal began. A setting that stays is put back to that.</param>
internal sealed record DropSetting(PackageName Package, bool KeepData, Holders? Holders, bool Save) : Block<Dropped>
{
    public override Dropped Run(Tables tables)
    {
        var setting = tables[Package]!;
        var dropped = KeepData ? new(null, LeftGroup: false) : Drop(tables, setting);
        if (KeepData && Holders is not null)
            tables.Put(setting.InstalledOnlyFor(Holders));
        if (Save)
            tables.SaveSettings();
        return dropped;
    }

    private Dropped Drop(Tables tables, PackageSetting setting)
    {
        var grants = setting.SharedUser is null ? tables.GrantsOf(setting) : null;
        var freed = tables.Forget(setting);
        tables.Undefine(Package, setting.Defines);
        tables.Preferences = tables.Preferences.Where(preference => preference.Package != Package);
        return new(freed, setting.SharedUser is { } name && tables.SharedUsers[name] is { } shared && tables.RevokeUnused(shared), grants);
    }
}

/// <summary>Android's markPackageUninstalledForUserLPw, which changes memory only.</summary>
internal sealed record MarkUninstalled(PackageName Package, UserId User) : Block
{
    public override void Change(Tables tables)
    {
        foreach (var user in tables.UserIds.Where(User.Covers))
            tables.Change(Package, setting => setting.With(UserState.Fresh(user, installed: false) with { AppLink = setting[user].AppLink }));
    }
}

/// <summary>Answers whether anyone still wants the package. If not, the user is marked again, to be told of the full removal.</summary>
internal sealed record IsStillWanted(PackageName Package, UserId User) : Block<bool>
{
    public override bool Run(Tables tables)
    {
        var setting = tables[Package]!;
        if (!setting.InstalledAmong(tables.UserIds).IsEmpty || tables.KeepUninstalled.Contains(Package))
            return true;
        tables.Put(setting.InstalledFor(User, true));
        return false;
    }
}

/// <summary>The block in Android's clearPackageStateForUserLIF. Answers whether a runtime permission was taken away.</summary>
internal sealed record ClearUserChoices(PackageName Package, UserId User) : Block<bool>
{
    public override bool Run(Tables tables)
    {
        tables.Preferences = tables.Preferences.Where(
            preference => preference.Package != Package || preference.User != User || preference.Activity is null);
        return tables.ResetRuntimeGrants(tables[Package]!, User);
    }
}

internal sealed record SaveRestrictionsLater(UserId User) : Block
{
    public override void Change(Tables tables) => tables.SaveRestrictionsLater(User);
}

internal sealed record UnhideSystemPackage(Package Factory) : Block
{
    public override void Change(Tables tables)
    {
        foreach (var member in Factory.Family)
            tables.Unhide(member.Name);
    }
}

/// <summary>The last block of Android's deleteSystemPackageLIF: the factory version takes over the update's grants and users.</summary>
internal sealed record FinishRevert(PackageName Package, Grants? Grants, Holders Holders) : Block
{
    public override void Change(Tables tables)
    {
        if (Grants is not null)
            tables.SetGrants(tables[Package]!.Grantee, Grants);
        tables.UpdatePermissions(Package, replace: true, everyone: true);
        tables.Change(Package, setting => setting.InstalledOnlyFor(Holders));
        tables.SaveRestrictions(UserId.All);
        tables.SaveSettings();
    }
}

/// <summary>Android's setKeepUninstalledPackages. Answers with those that were kept for no other reason, and now are not.</summary>
internal sealed record SetKeepUninstalled(Seq<PackageName> Packages) : Block<Seq<PackageName>>
{
    public override Seq<PackageName> Run(Tables tables)
    {
        var released = tables.KeepUninstalled.Where(package => !Packages.Contains(package));
        tables.KeepUninstalled = Packages;
        return released.Where(package => tables[package]?.InstalledAmong(tables.UserIds) is { IsEmpty: true });
    }
}
