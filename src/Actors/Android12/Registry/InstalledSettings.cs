namespace PmsActors.Actors;

/// <summary>Android's updateSettingsInternalLI: what an install does to each user's state, and to the package's grants.</summary>
internal sealed class InstalledSettings(Tables tables, Scanned scanned)
{
    private readonly InstallRequest install = scanned.Install;
    private readonly Package package = scanned.Package;

    /// <summary>Null for a move, which has no session.</summary>
    private readonly SessionParams? asked = scanned.Install.Session?.Params;

    public Seq<UidKill> Update()
    {
        var setting = tables[package.Name]!;
        if (setting.IsSystem)
            setting = setting.InstalledOnlyFor(scanned.Precedent.Users, tables.UserIds);
        foreach (var user in tables.UserIds.Where(install.User.Covers))
            setting = setting.With(Updated(setting[user], setting.IsSystem));
        tables.Put(setting with
        {
            IsOrphaned = asked is null && setting.IsOrphaned,
            Initiator = install.Session is { } session ? session.Initiator : setting.Initiator,
            ForceQueryable = setting.ForceQueryable || asked is { ForceQueryable: true },
            Domains = setting.Domains.Where(domain => package.Manifest.WebDomains.Contains(domain.Host)),
        });
        tables.SetInstaller(package.Name, install.Installer);
        var defined = tables.DefinedBy(package.Name);
        Grant();
        var kills = tables.RevokeUndefined(defined);
        tables.SaveSettings();
        return kills;
    }

    /// <summary>An install for all users neither adds nor enables an ordinary app for a user who had done away with it.</summary>
    private UserState Updated(UserState state, bool isSystem) => state with
    {
        Installed = state.Installed || install.User != UserId.All,
        Enabled = install.User != UserId.All || (isSystem && state.Installed) ? EnabledState.Default : state.Enabled,
        Instant = install.Has(InstallOptions.Instant) || (state.Instant && !install.Has(InstallOptions.Full)),
        Restricted = asked?.RestrictsPermissions ?? state.Restricted,
        InstallReason = scanned.Users.Contains(state.User) ? state.InstallReason : asked?.Reason ?? 0,
    };

    /// <summary>Android's onPackageInstalled. It runs under the lock, so the package cannot have gone.</summary>
    private void Grant()
    {
        tables.UpdatePermissions(package.Name, replace: true, everyone: !package.Manifest.DeclaresPermissions.IsEmpty);
        var changeable = package.Manifest.UsesPermissions.Select(name => tables.Permissions[name])
            .Where(permission => permission is { IsRuntime: true } or { Declared.Development: true });
        foreach (var user in tables.UserIds.Where(install.User.Covers))
        {
            foreach (var permission in changeable.Select(permission => permission!.Declared))
            {
                if (permission.Restricted && tables[package.Name]![user].Restricted)
                    new SetGranted(package.Name, permission.Name, user, Granted: false).Run(tables);
                else if (install.Has(InstallOptions.GrantRuntimePermissions))
                    new SetGranted(package.Name, permission.Name, user, Granted: true).Run(tables);
            }
        }
    }
}
