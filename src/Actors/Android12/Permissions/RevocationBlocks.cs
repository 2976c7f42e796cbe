namespace PmsActors.Actors;

/// <summary>A uid whose processes must die, since they run with a permission that it has lost.</summary>
internal sealed record UidKill(int AppId, UserId User, string Reason)
{
    public static UidKill Revoked(int appId, UserId user) => new(appId, user, "permissions revoked");

    public static UidKill LeftGroup(int appId) => new(appId, UserId.All, "permission grant or revoke changed gids");
}

/// <summary>Android's grantRuntimePermissionInternal and revokeRuntimePermissionInternal, which pass over an unknown package.</summary>
internal sealed record ChangeGrant(PackageName Package, string Permission, UserId User, bool Granted) : SetGranted(Package, Permission, User, Granted)
{
    public override PackageSetting? Run(Tables tables)
    {
        if (!tables.UserIds.Contains(User) || tables[Package] is not { IsActive: true })
            return null;
        return tables.Permissions[Permission] is { IsRuntime: false, Declared.Development: false }
            ? throw JavaException.Security($"Permission {Permission} requested by {Package} is not a changeable permission type")
            : base.Run(tables);
    }

    /// <summary>A revocation writes the settings at once, and a grant asks for a delayed write.</summary>
    protected override void Store(Tables tables, string grantee, Grants grants)
    {
        tables.SetGrantsUnsaved(grantee, grants);
        if (Granted)
            tables.SaveSettingsLater();
        else
            tables.SaveSettings();
    }
}

/// <summary>
/// Android's onPackageUninstalledInternal, for one user. It treats an ordinary app as gone from the device, so the permissions
/// that the app defines go for every user, until its code is scanned again.
/// </summary>
internal sealed record ForgetGrants(PackageName Package, UserId User) : Block<Seq<UidKill>>
{
    public override Seq<UidKill> Run(Tables tables)
    {
        var setting = tables[Package]!;
        if (setting is { IsSystem: true, IsActive: true })
            return tables.ResetRuntimeGrants(setting, User) ? [UidKill.Revoked(setting.AppId, User)] : [];

        var defined = tables.DefinedBy(Package);
        tables.Undefine(Package, setting.Defines);
        var kills = tables.RevokeUndefined(defined);
        var siblings = setting.SharedUser is { } shared ? tables.SharedUsers[shared]!.Members.Without(Package) : [];
        var grants = tables.GrantsOf(setting);
        tables.SetGrantsUnsaved(
            setting.Grantee,
            grants with { Runtime = grants.Runtime.Where(grant => grant.User != User || IsShared(grant.Permission)) });
        var leavesGroup = setting.SharedUser is not null
            && tables.Platform.GidPermissions.Any(name => grants.Install.Contains(name) && !IsShared(name));
        return leavesGroup ? kills.Add(UidKill.LeftGroup(setting.AppId)) : kills;

        bool IsShared(string permission) => siblings.Any(sibling => tables.Requests(sibling, permission));
    }
}

/// <summary>What follows when the factory version does not define all that its update did.</summary>
internal sealed record RevokeUndefined(Seq<Permission> Former) : Block<Seq<UidKill>>
{
    public override Seq<UidKill> Run(Tables tables) => tables.RevokeUndefined(Former);
}

internal static class Revoking
{
    extension(Tables tables)
    {
        /// <summary>The change reaches the disk a moment after the next write of the settings.</summary>
        public void SetGrantsUnsaved(string grantee, Grants grants)
        {
            if (grants == (tables.Grants[grantee] ?? Grants.None))
                return;
            tables.Grants[grantee] = grants == Grants.None ? null : grants;
            tables.Delayed = tables.Delayed with { GrantsFollowSettings = true };
        }

        public Seq<Permission> DefinedBy(PackageName owner) =>
            (tables[owner]?.Defines ?? []).Select(name => tables.Permissions[name]).OfType<Permission>().ToSeq();

        /// <summary>Android's updatePermissionSourcePackage: every app loses those of these permissions that nothing defines any more.</summary>
        public Seq<UidKill> RevokeUndefined(Seq<Permission> former)
        {
            Seq<UidKill> kills = [];
            foreach (var permission in former.Where(permission => tables.Permissions[permission.Declared.Name] is null))
                foreach (var app in tables.Settings.Rows.Values.Where(app => app.IsActive))
                    kills = kills.Union(tables.Revoke(permission, app)).ToSeq();
            if (!kills.IsEmpty)
                tables.SaveSettings();
            return kills;
        }

        /// <summary>An app from before runtime permissions holds a dangerous one from its install, and keeps it.</summary>
        private Seq<UidKill> Revoke(Permission permission, PackageSetting app)
        {
            var (name, before) = (permission.Declared.Name, tables.GrantsOf(app));
            tables.SetGrants(
                app.Grantee,
                new(permission.IsRuntime ? before.Install : before.Install.Without(name), before.Runtime.Where(grant => grant.Permission != name)));
            return before.Runtime.Where(grant => grant.Permission == name).Select(grant => UidKill.Revoked(app.AppId, grant.User));
        }
    }
}
