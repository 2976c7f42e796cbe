namespace PmsActors.Actors;

/// <summary>
/// The first half of Android's scanPackageDirtyLI: finds or makes the setting, and runs the checks that can refuse the
/// package. It answers with the setting if that is new, since nobody sees a new one before <see cref="CommitScan"/>.
/// </summary>
/// <param name="User">Whom to install it for. Null leaves a known package's users as they are, and gives a new one to all.</param>
/// <param name="IsInstall">Whether it is being installed, and not found at boot or put back.</param>
/// <param name="NoAdb">The users who do not take part in an install for all users.</param>
internal sealed record PrepareScan(Package Package, UserId? User, bool IsInstall, Seq<UserId> NoAdb = default) : Block<PackageSetting?>
{
    private PackageName Name => Package.Name;

    public override PackageSetting? Run(Tables tables)
    {
        var known = tables[Name];
        if (known is { IsActive: true } || tables.Libraries[Name.Value] is not null)
        {
            throw new InstallException(InstallCode.DuplicatePackage, Name == PackageName.Android
                ? "Core android package being redefined.  Skipping."
                : $"Application package {Name} already installed.  Skipping duplicate.");
        }

        var shared = tables.SharedUserFor(Package);
        var fresh = known is null || known.SharedUser != shared?.Name ? NewSetting(tables, shared) : null;
        if (fresh is null)
            AddUsers(tables);

        // A package on the system image is trusted with whatever it needs and whoever signed it.
        if (!Package.CodePath.StartsWith("/data/", StringComparison.Ordinal) && Package.Rank != Rank.ThirdParty)
            return fresh;
        tables.CheckLibraries(Package);
        Signatures.Verify(tables, fresh ?? known!, shared, Package);
        if (IsInstall)
            tables.CheckAuthorities(Package);
        return fresh;
    }

    /// <summary>Android's Settings.getPackageLPw, for a name that it does not know.</summary>
    private PackageSetting NewSetting(Tables tables, SharedUser? shared)
    {
        var setting = tables.NewSetting(Package, shared, user => User is null || Takes(user));
        foreach (var user in Package.Rank == Rank.ThirdParty ? tables.UserIds : [])
            tables.SaveRestrictions(user);
        return setting;
    }

    /// <summary>This happens before the checks, so even an install that fails can add a user.</summary>
    private void AddUsers(Tables tables)
    {
        foreach (var user in tables.UserIds)
        {
            if (!Takes(user) || tables[Name]![user].Installed)
                continue;
            tables.Change(Name, setting => setting.InstalledFor(user, true));
            tables.SaveRestrictions(user);
        }
    }

    private bool Takes(UserId user) => User == user || (User == UserId.All && !NoAdb.Contains(user));
}

/// <summary>What Android's scanPackageDirtyLI demands of a package that has children.</summary>
internal sealed record CheckChildren(Package Parent) : Block
{
    public override void Change(Tables tables)
    {
        if (!Parent.Children.IsEmpty && Parent.Rank != Rank.Privileged)
            throw Refusal("Only privileged apps and updated privileged apps can add child packages.");
        if (Parent.Children.Any(child => tables.Hidden.Rows.Values.Any(hidden => hidden.Name != Parent.Name && hidden.Children.Contains(child.Name))))
            throw Refusal("Cannot override a child package of another disabled system app.");
    }

    private InstallException Refusal(string reason) => new(InstallCode.InternalError, $"{reason} Ignoring package {Parent.Name}");
}

/// <summary>Adds a system package's libraries, and answers with the packages that use them.</summary>
internal sealed record AddLibraries(Package Package) : Block<Seq<PackageSetting>>
{
    public override Seq<PackageSetting> Run(Tables tables)
    {
        var declared = Package.Manifest.DeclaresLibraries;
        // An update may not add a library, since removing the update would take it away from its users.
        var factory = tables.Hidden[Package.Name.Value]?.Parsed?.Manifest.DeclaresLibraries ?? declared;
        foreach (var library in declared.Where(factory.Contains))
            tables.Libraries[library] ??= new(Package.Name);
        return tables.Settings.Rows.Values
            .Where(other => other.Active?.Manifest is { } uses && (uses.UsesLibraries.Any(declared.Contains) || uses.OptionalLibraries.Any(declared.Contains)))
            .ToSeq();
    }
}

/// <summary>The last block of Android's scanPackageDirtyLI, from which on the package can be seen.</summary>
internal sealed record CommitScan(Package Package, PackageSetting? Fresh, bool IsUpdate = false) : Block
{
    public override void Change(Tables tables)
    {
        var (name, manifest) = (Package.Name, Package.Manifest);
        var setting = Fresh ?? tables[name]!;
        tables.Put(setting with
        {
            Parsed = Package,
            IsActive = true,
            CodePath = Package.CodePath,
            Version = Package.Version,
            Rank = Package.Rank,
            Placement = Package.Placement,
            Signers = Package.Signers,
            Abi = Package.Abi,
            IsOrphaned = setting.IsOrphaned || Package.Rank != Rank.ThirdParty,
            Parent = Package.Parent,
            Children = manifest.Children.Select(child => child.Package),
            Defines = DefinePermissions(tables, setting.Defines),
            LastUpdated = IsUpdate || Fresh is not null ? tables.Now : setting.LastUpdated,
        });
        if (manifest.SharedUser is { } user && tables.SharedUsers[user] is { } shared)
            tables.SharedUsers[user] = shared with { Members = shared.Members.Including(name), Signers = shared.Signers.IsEmpty ? Package.Signers : shared.Signers };
        foreach (var component in manifest.Components)
            foreach (var authority in component.Authorities)
                tables.Authorities[authority] ??= new(name);
        foreach (var action in Package.Rank == Rank.ThirdParty ? [] : manifest.ProtectedBroadcasts)
            tables.ProtectedBroadcasts[action] ??= new(name);

        // This is the guard against erasing a reinstalled app's files. It cannot stop a cleaning that is under way or not yet queued.
        tables.ToClean = tables.ToClean.Where(item => item.Package != name);
    }

    /// <summary>The first package to define a permission owns it, unless a system package takes it from one that is not.</summary>
    private Seq<string> DefinePermissions(Tables tables, Seq<string> owned)
    {
        foreach (var declared in Package.Manifest.DeclaresPermissions)
        {
            var owner = tables.Permissions[declared.Name]?.Owner ?? Package.Name;
            if (owner != Package.Name && (Package.Rank == Rank.ThirdParty || tables[owner] is { IsSystem: true }))
                continue;
            tables.Permissions[declared.Name] = new(declared, Package.Name);
            owned = owned.Including(declared.Name);
        }

        return owned;
    }
}
