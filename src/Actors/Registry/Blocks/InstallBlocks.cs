namespace PmsActors.Actors;

/// <summary>What an install finds under one package name before it changes anything.</summary>
/// <param name="Replaces">The installed version, when this is an update.</param>
/// <param name="Users">Those for whom the name is marked installed.</param>
internal sealed record Precedent(PackageSetting? Replaces, Seq<UserId> Users, bool IsSystem);

/// <summary>The checks that Android's installPackageLI makes under the lock, in their order.</summary>
internal sealed record CheckInstall(Package Package, bool MayReplace) : Block<Precedent>
{
    public override Precedent Run(Tables tables)
    {
        var known = tables[Package.Name];
        var replaces = MayReplace && known is { IsActive: true } ? known : null;
        if (replaces?.Parsed is { } old)
            CheckUpdate(old);
        if (known is not null)
            Signatures.Verify(tables, known, known.SharedUser is { } shared ? tables.SharedUsers[shared] : null, Package);
        foreach (var declared in Package.Manifest.DeclaresPermissions.Reverse())
        {
            if (tables.Permissions[declared.Name]?.Owner is { } owner && owner != PackageName.Android && tables[owner]?.Signers != Package.Signers)
                throw new InstallException(
                    InstallCode.DuplicatePermission,
                    $"Package {Package.Name} attempting to redeclare permission {declared.Name} already owned by {owner}");
        }

        return new(replaces, known?.InstalledAmong(tables.UserIds) ?? [], known?.Parsed is { Rank: not Rank.ThirdParty });
    }

    private void CheckUpdate(Package old)
    {
        var (was, now) = (old.Manifest.TargetSdk, Package.Manifest.TargetSdk);
        if (was >= Granting.RuntimePermissionsSdk && now < Granting.RuntimePermissionsSdk)
            throw new InstallException(
                InstallCode.PermissionModelDowngrade,
                $"Package {Package.Name} new target SDK {now} doesn't support runtime permissions but the old target SDK {was} does.");
        if (old.Parent is { } parent)
            throw new InstallException(
                InstallCode.BadPackageName,
                $"Package {Package.Name} is child of package {parent}. Child packages can be updated only through the parent package.");
    }
}

/// <summary>The block that opens Android's replacePackageLIF. It answers with the users who have the old version.</summary>
internal sealed record CheckReplace(Package Package) : Block<Holders>
{
    public override Holders Run(Tables tables)
    {
        var setting = tables[Package.Name]!;
        var old = setting.Parsed!;
        var changed = Package.Family.Find(
            member => old.Family.Any(was => was.Name == member.Name && was.Manifest.SharedUser != member.Manifest.SharedUser));
        return changed is null
            ? setting.HoldersAmong(tables.UserIds)
            : throw new InstallException(
                InstallCode.SharedUserIncompatible,
                $"Package {changed.Name} tried to change user {old.Manifest.SharedUser ?? "null"}");
    }
}

/// <summary>The first block of Android's updateSettingsInternalLI. A boot that finds this mark drops the setting.</summary>
internal sealed record MarkIncomplete(PackageName Package) : Block
{
    public override void Change(Tables tables)
    {
        tables.Change(Package, setting => setting with { IsComplete = false });
        tables.SaveSettings();
    }
}

/// <summary>The second block of Android's updateSettingsInternalLI.</summary>
/// <param name="SystemUsers">For a system update, the users who had the package before.</param>
internal sealed record CompleteInstall(PackageName Package, UserId User, PackageName? Installer, Holders? SystemUsers) : Block
{
    public override void Change(Tables tables)
    {
        tables.UpdatePermissions(Package, replace: true, everyone: !tables[Package]!.Parsed!.Manifest.DeclaresPermissions.IsEmpty);
        var setting = tables[Package]! with { IsComplete = true };
        if (SystemUsers is { } before)
            setting = setting.InstalledOnlyFor(before);
        tables.Put(User == UserId.All ? setting : setting.InstalledFor(User, true));
        tables.SetInstaller(Package, Installer);
        tables.SaveSettings();
    }
}

/// <summary>The block that ends the restoring of the old version. Android gives it the failed update's installer.</summary>
internal sealed record FinishRestore(Package Old, PackageName? Installer, bool Unhide) : Block
{
    public override void Change(Tables tables)
    {
        foreach (var member in Old.Family)
        {
            if (Unhide)
                tables.Unhide(member.Name);
            tables.SetInstaller(member.Name, Installer);
            tables.UpdatePermissions(member.Name, replace: false, everyone: true);
        }

        tables.SaveSettings();
    }
}

/// <summary>Answers whether the old version was the factory's.</summary>
internal sealed record HideSystemPackage(Package Old) : Block<bool>
{
    public override bool Run(Tables tables) => Old.Family.Select(member => tables.Hide(member.Name)).Contains(true);
}

internal sealed record RecordInode(PackageName Package, UserId User, long Inode) : Block
{
    public override void Change(Tables tables) => tables.Change(Package, setting => setting.With(setting[User] with { Inode = Inode }));
}

/// <summary>Android's installExistingPackageAsUser. Answers with the setting as it was, or null for an unknown package.</summary>
internal sealed record MarkInstalled(PackageName Package, UserId User) : Block<PackageSetting?>
{
    public override PackageSetting? Run(Tables tables)
    {
        var setting = tables[Package];
        if (setting is not null && !setting[User].Installed)
        {
            tables.Put(setting.InstalledFor(User, true));
            tables.SaveRestrictions(User);
        }

        return setting;
    }
}

/// <summary>What a move needs to know, taken in the same block that freezes the package.</summary>
internal sealed record Movable(PackageSetting Setting, Seq<UserId> Users, Freezer Freezer);

/// <summary>The block that opens Android's movePackageInternal. Null when the package cannot move.</summary>
internal sealed record BeginMove(PackageName Package, string? To, bool IsAdmin) : Block<Movable?>
{
    public override Movable? Run(Tables tables)
    {
        if (tables[Package] is not { IsActive: true, IsSystem: false } setting || tables.Freezing[Package.Value] is { Frozen: true })
            return null;
        var isThere = setting.Placement switch
        {
            Placement.Folder => setting.Volume == To,
            Placement.SdCard => To == Layout.SdCard,
            _ => false,
        };
        var isInternal = setting.Volume is null && setting.Placement != Placement.SdCard;
        return isThere || (isInternal && IsAdmin) ? null : new(setting, setting.InstalledAmong(tables.UserIds), new Freeze(Package).Run(tables));
    }
}
