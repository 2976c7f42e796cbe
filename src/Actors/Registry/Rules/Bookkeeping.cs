namespace PmsActors.Actors;

/// <summary>The parts of Android's Settings class that several blocks share.</summary>
internal static class Bookkeeping
{
    extension(Tables tables)
    {
        /// <summary>Android's newUserIdLPw.</summary>
        public int NewAppId()
        {
            var ids = tables.AppIds;
            tables.AppIds = ids.Gaps.IsEmpty ? new(ids.Next + 1) : ids with { Gaps = ids.Gaps[1..] };
            return ids.Gaps.IsEmpty ? ids.Next : ids.Gaps[0];
        }

        public void SetInstaller(PackageName package, PackageName? installer)
        {
            tables.Change(package, setting => setting with { Installer = installer });
            if (installer is { } named)
                tables.Installers = tables.Installers.Including(named);
        }

        /// <summary>Android's removePackageLI. The setting stays, and so do the permissions that it defines.</summary>
        public void Deactivate(PackageName package)
        {
            if (tables[package] is not { Parsed.Manifest: var manifest } setting)
                return;
            tables.Put(setting with { IsActive = false });
            foreach (var component in manifest.Components)
                foreach (var authority in component.Authorities)
                    if (tables.Authorities[authority]?.By == package)
                        tables.Authorities[authority] = null;
            foreach (var library in manifest.DeclaresLibraries)
                if (tables.Libraries[library]?.By == package)
                    tables.Libraries[library] = null;

            // Android asks the permission whether it has an app op, so a package stays listed once the permission's owner has gone.
            foreach (var name in manifest.UsesPermissions)
                if (tables.Permissions[name] is { Declared.AppOp: true } && tables.AppOps[name] is { } listed)
                    tables.AppOps[name] = listed.Packages.Without(package) is { IsEmpty: false } others ? new(others) : null;
        }

        /// <summary>Android's Settings.removePackageLPw.</summary>
        /// <returns>The app id, if no other package shares it.</returns>
        public int? Forget(PackageSetting setting)
        {
            tables.Settings[setting.Name.Value] = null;
            if (tables.Installers.Contains(setting.Name))
            {
                foreach (var installed in tables.Settings.Rows.Values.Where(other => other.Installer == setting.Name))
                    tables.Put(installed with { Installer = null, IsOrphaned = true });
                tables.Installers = tables.Installers.Without(setting.Name);
            }

            if (setting.SharedUser is { } name)
            {
                var shared = tables.SharedUsers[name]!;
                tables.SharedUsers[name] = shared.Members.Without(setting.Name) is { IsEmpty: false } others
                    ? shared with { Members = others }
                    : null;
                if (tables.SharedUsers[name] is not null)
                    return null;
            }

            tables.SetGrants(setting.Grantee, null);
            tables.AppIds = tables.AppIds with { Gaps = [] };
            return setting.AppId;
        }

        /// <summary>Android's disableSystemPackageLPw. False when an update hides the factory version already.</summary>
        public bool Hide(PackageName package)
        {
            if (tables.Hidden[package.Value] is not null || tables[package] is not { IsSystem: true } factory)
                return false;
            tables.Hidden[package.Value] = factory with { HeldWhenHidden = tables.GrantsOf(factory).Runtime };
            return true;
        }

        /// <summary>Android's enableSystemPackageLPw.</summary>
        public void Unhide(PackageName package)
        {
            if (tables.Hidden[package.Value] is not { } factory)
                return;
            tables.Hidden[package.Value] = null;
            if (tables[package] is not null)
                return;
            tables.Put(new(package, factory.AppId, factory.CodePath, factory.Version) { Rank = factory.Rank, SharedUser = factory.SharedUser, Parent = factory.Parent });
            if (factory.SharedUser is { } shared)
                tables.SharedUsers[shared] ??= new(shared, factory.AppId, Members: [package]);
        }
    }
}
