namespace PmsActors.Actors;

/// <summary>Which permissions a package gets, and when it loses them.</summary>
internal static class Granting
{
    /// <summary>The first release whose apps ask for dangerous permissions as they run.</summary>
    public const int RuntimePermissionsSdk = 23;

    extension(Tables tables)
    {
        public Grants GrantsOf(PackageSetting setting) => tables.Grants[setting.Grantee] ?? Grants.None;

        public void SetGrants(string grantee, Grants? grants)
        {
            if ((tables.Grants[grantee]?.Runtime ?? []) != (grants?.Runtime ?? []))
                tables.SaveGrantsLater();
            tables.Grants[grantee] = grants == Grants.None ? null : grants;
        }

        /// <summary>Android's updatePermissionsLPw.</summary>
        /// <param name="replace">Whether to work out its grants afresh.</param>
        /// <param name="everyone">Whether other packages may gain from what it defines.</param>
        public void UpdatePermissions(PackageName package, bool replace, bool everyone)
        {
            var setting = tables[package]!;
            var dropped = setting.Defines.Where(name => !setting.Parsed!.Manifest.DeclaresPermissions.Any(declared => declared.Name == name));
            tables.Undefine(package, dropped);
            if (everyone || !dropped.IsEmpty)
                tables.GrantToEveryone();
            tables.Grant(tables[package]!, replace);
        }

        /// <summary>It leaves the grants of these as they are.</summary>
        public void Undefine(PackageName owner, Seq<string> permissions)
        {
            foreach (var name in permissions)
            {
                if (tables.Permissions[name]?.Owner == owner)
                    tables.Permissions[name] = null;
                tables.Change(owner, setting => setting with { Defines = setting.Defines.Without(name) });
            }
        }

        public void GrantToEveryone()
        {
            foreach (var setting in tables.Settings.Rows.Values.Where(setting => setting.IsActive))
                tables.Grant(setting, replace: false);
        }

        /// <summary>Android's updateSharedUserPermsLPw and revokeUnusedSharedUserPermissionsLPw.</summary>
        /// <returns>Whether the shared user left a Linux group.</returns>
        public bool RevokeUnused(SharedUser shared)
        {
            var grantee = SharedUser.GranteeOf(shared.Name);
            var before = tables.Grants[grantee] ?? Grants.None;
            var after = new Grants(before.Install.Where(IsUsed), before.Runtime.Where(grant => IsUsed(grant.Permission)));
            tables.SetGrants(grantee, after);
            return tables.Platform.GidPermissions.Any(name => before.Install.Contains(name) && !after.Install.Contains(name));

            bool IsUsed(string permission) => shared.Members.Any(member => tables.Requests(member, permission));
        }

        /// <summary>Android's resetUserChangesToRuntimePermissionsAndFlagsLPw. A system app goes back to its default grants.</summary>
        /// <returns>Whether it lost any.</returns>
        public bool ResetRuntimeGrants(PackageSetting setting, UserId user)
        {
            if (setting.Parsed is not { Manifest.UsesPermissions.IsEmpty: false } || setting.Rank == Rank.Privileged)
                return false;
            var siblings = setting.SharedUser is { } name ? tables.SharedUsers[name]!.Members.Without(setting.Name) : [];
            var before = tables.GrantsOf(setting);
            var kept = before.Runtime.Where(grant => grant.User != user || siblings.Any(sibling => tables.Requests(sibling, grant.Permission)));
            if (kept == before.Runtime)
                return false;
            tables.SetGrants(setting.Grantee, before with { Runtime = kept });
            tables.Save(SettingsFiles.RuntimeGrants, user);
            return true;
        }

        /// <summary>Android's DefaultPermissionGrantPolicy, which trusts privileged apps with all that they ask for.</summary>
        public void GrantDefaults(UserId user)
        {
            foreach (var setting in tables.Settings.Rows.Values.Where(setting => setting is { IsActive: true, Rank: Rank.Privileged }))
            {
                var grants = tables.GrantsOf(setting);
                var wanted = setting.Parsed!.Manifest.UsesPermissions.Where(
                    name => tables.Permissions[name] is { IsRuntime: true } && !grants.Has(name, user));
                tables.SetGrants(
                    setting.Grantee,
                    grants with { Runtime = [.. grants.Runtime, .. wanted.Select(name => new RuntimeGrant(name, user))] });
            }
        }

        public bool Requests(PackageName package, string permission) =>
            tables[package]?.Parsed?.Manifest.UsesPermissions.Contains(permission) ?? false;

        /// <summary>Android's grantPermissionsLPw.</summary>
        private void Grant(PackageSetting setting, bool replace)
        {
            if (replace && setting.SharedUser is { } shared)
                tables.RevokeUnused(tables.SharedUsers[shared]!);
            var before = tables.GrantsOf(setting);
            var (install, runtime) = replace && setting.SharedUser is null ? Grants.None : before;
            var manifest = setting.Parsed!.Manifest;
            foreach (var name in manifest.UsesPermissions)
            {
                if (tables.Permissions[name] is not { } permission)
                    continue;
                if (permission.Declared.AppOp)
                    tables.AppOps[name] = new((tables.AppOps[name]?.Packages ?? []).Including(setting.Name));
                var had = before.Install.Contains(name);
                if (permission.IsRuntime && manifest.TargetSdk >= RuntimePermissionsSdk)
                {
                    // An app that moves to runtime permissions keeps what it was given at install.
                    var kept = had
                        ? tables.UserIds.Select(user => new RuntimeGrant(name, user))
                        : before.Runtime.Where(grant => grant.Permission == name);
                    (install, runtime) = (install.Without(name), runtime.Union(kept).ToSeq());
                }
                else if (permission.Declared.Protection >= Protection.Signature)
                {
                    install = tables.Trusts(setting, permission) || (had && permission.Declared.Development)
                        ? install.Including(name)
                        : install.Without(name);
                }
                else if (had || replace || setting.IsSystem || !setting.GrantsFixed)
                {
                    install = install.Including(name);
                }
            }

            tables.SetGrants(setting.Grantee, new(install, runtime));
            tables.Put(setting with { GrantsFixed = !setting.IsSystem || tables.Hidden[setting.Name.Value] is not null });
        }

        /// <summary>Android's grantSignaturePermission. An update is as privileged as the factory version asked to be.</summary>
        private bool Trusts(PackageSetting setting, Permission permission)
        {
            if (setting.Signers == tables[permission.Owner]?.Signers || setting.Signers == tables[PackageName.Android]?.Signers)
                return true;
            var factory = tables.Hidden[setting.Name.Value] ?? setting;
            return permission.Declared.Protection == Protection.SignatureOrSystem && factory.Rank == Rank.Privileged
                && (factory.Parsed?.Manifest.UsesPermissions.Contains(permission.Declared.Name) ?? false);
        }
    }
}
