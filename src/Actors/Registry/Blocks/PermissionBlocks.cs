namespace PmsActors.Actors;

/// <summary>Android's grantRuntimePermission and revokeRuntimePermission. Answers with the setting when a running app must die for it.</summary>
internal record SetGranted(PackageName Package, string Permission, UserId User, bool Granted) : Block<PackageSetting?>
{
    public override PackageSetting? Run(Tables tables)
    {
        if (!tables.UserIds.Contains(User))
            return null;
        if (tables[Package] is not { Active.Manifest: var manifest } setting)
            throw JavaException.UnknownPackage(Package);
        var permission = tables.Permissions[Permission] ?? throw JavaException.IllegalArgument($"Unknown permission: {Permission}");
        if (!manifest.UsesPermissions.Contains(Permission))
            throw JavaException.Security($"Package {Package} has not requested permission {Permission}");
        if (!permission.IsRuntime && !permission.Declared.Development)
            throw JavaException.Security($"Permission {Permission} is not a changeable permission type");

        var before = tables.GrantsOf(setting);
        if (permission.Declared.Development)
        {
            tables.SetGrants(
                setting.Grantee,
                before with { Install = Granted ? before.Install.Including(Permission) : before.Install.Without(Permission) });
            tables.SaveSettingsLater();
            return null;
        }

        var grant = new RuntimeGrant(Permission, User);
        if (manifest.TargetSdk < Granting.RuntimePermissionsSdk || before.Runtime.Contains(grant) == Granted)
            return null;
        if (Granted && permission.Declared.Restricted && setting[User].Restricted)
            return null;
        Store(tables, setting.Grantee, before with { Runtime = Granted ? before.Runtime.Add(grant) : before.Runtime.Without(grant) });
        return Granted ? null : setting;
    }

    protected virtual void Store(Tables tables, string grantee, Grants grants)
    {
        tables.SetGrants(grantee, grants);
        // A lost grant is harmless, and a lost revocation is not.
        if (!Granted)
            tables.Save(SettingsFiles.RuntimeGrants, User);
    }
}

/// <summary>
/// Android's grantRuntimePermissionsGrantedToDisabledPrivSysPackageParentLPw: when an update splits a privileged app into
/// children, they get what the user had granted to the whole.
/// </summary>
internal sealed record InheritGrants(Package Child) : Block
{
    public override void Change(Tables tables)
    {
        if (tables.Hidden[Child.Parent!.Value.Value] is not { Parsed: not null, Rank: Rank.Privileged, Children.IsEmpty: true } factory)
            return;
        var held = factory.SharedUser is null ? factory.HeldWhenHidden : tables.GrantsOf(factory).Runtime;
        foreach (var grant in held.Where(grant => Child.Manifest.UsesPermissions.Contains(grant.Permission) && tables.Permissions[grant.Permission] is not null))
            new SetGranted(Child.Name, grant.Permission, grant.User, Granted: true).Run(tables);
    }
}

/// <param name="Setting">Null when the package has no code in this boot.</param>
internal sealed record Resetting(PackageSetting? Setting, bool Revoked);

/// <summary>The block that opens Android's clearApplicationUserDataLIF.</summary>
internal sealed record ResetGrants(PackageName Package, UserId User) : Block<Resetting>
{
    public override Resetting Run(Tables tables) =>
        tables[Package] is { Parsed: not null } setting ? new(setting, tables.ResetRuntimeGrants(setting, User)) : new(null, false);
}

/// <summary>The block in Android's systemReady, and the default grants that follow it.</summary>
/// <param name="NewUsers">Those who have never had their default grants.</param>
internal sealed record SystemReady(Seq<UserId> NewUsers) : Block
{
    public override void Change(Tables tables)
    {
        var dangling = tables.Preferences.Where(preference => !Exists(tables, preference));
        tables.Preferences = tables.Preferences.Except(dangling).ToSeq();
        foreach (var user in dangling.Select(preference => preference.User).Distinct())
            tables.SaveRestrictions(user);
        foreach (var user in NewUsers)
            tables.GrantDefaults(user);
        if (!NewUsers.IsEmpty)
            new SaveRuntimeGrants().Change(tables);
    }

    private static bool Exists(Tables tables, Preference preference) => tables[preference.Package]?.Active is { } package
        && (preference.Activity is null || package.Manifest.Components.Contains(new(ComponentKind.Activity, preference.Activity)));
}

/// <summary>Android's updatePermissionsLPw for everyone, and the write that follows, once a volume's packages have been scanned.</summary>
internal sealed record FinishLoading : Block
{
    public override void Change(Tables tables)
    {
        tables.GrantToEveryone();
        tables.SaveSettings();
    }
}
