namespace PmsActors.Actors;

/// <summary>Matches the code on disk with the saved settings. Releases differ in what becomes of code that no setting accounts for.</summary>
internal abstract class BootScan(AndroidThread thread, Tables tables, Folder disk) : Routine(thread)
{
    /// <summary>The factory versions that were passed over for an update, in case it does not show up.</summary>
    private readonly List<Package> expectingBetter = [];

    /// <summary>Whether code without a setting becomes a new app for all users.</summary>
    protected abstract bool Adopts { get; }

    /// <summary>Whether any folder may hold the update of a system app, and not only the one that its setting names.</summary>
    protected abstract bool ExpectsEveryUpdate { get; }

    protected Tables Tables => tables;

    public async Flow SystemImage()
    {
        foreach (var folder in Layout.SystemFolders)
            foreach (var package in await Parse(folder))
                await AddFromImage(package with { Rank = folder is Layout.Framework or Layout.PrivilegedApps ? Rank.Privileged : Rank.System });
        foreach (var setting in tables.Settings.Rows.Values)
        {
            if (!setting.IsComplete)
            {
                Drop(setting, $"Cleaning up incompletely installed app: {setting.Name}");
            }
            else if (!tables.All.CoreOnly && setting is { IsSystem: true, IsActive: false } && tables.Hidden[setting.Name.Value] is null)
            {
                Drop(setting, $"System package {setting.Name} no longer exists; it's data will be wiped");
                await WipeVanished(setting);
            }
        }
    }

    public async Flow DataPartition()
    {
        // An update whose factory version has left the image is an ordinary app from now on.
        foreach (var hidden in tables.Hidden.Rows.Values.Where(hidden => disk.Find(hidden.CodePath) is null))
        {
            Notice($"Updated system app + {hidden.Name} no longer present; removing system privileges for {hidden.Name}");
            tables.Hidden[hidden.Name.Value] = null;
        }

        foreach (var folder in new[] { Layout.Apps(null), Layout.PrivateApps })
            foreach (var rivals in (await Parse(folder)).GroupBy(package => package.Name).Select(Seq.ToSeq))
                await AddFromData(rivals);
        foreach (var factory in expectingBetter.Where(factory => tables[factory.Name] is not { IsActive: true }))
        {
            Notice($"Expected better {factory.Name} but never showed up; reverting to system");
            Revert(factory);
        }

        foreach (var folder in Device.Spec.Volumes.Select(Layout.Apps).Add(Layout.Containers))
            foreach (var package in await Parse(folder))
                await AddFromVolume(package);
    }

    /// <summary>Checks a parsed package's signatures, and gives it the name that it runs under.</summary>
    protected abstract Package Identify(Package package);

    /// <summary>Deals with code outside the system image that did not become a package.</summary>
    protected abstract Flow PassOver(string code);

    protected abstract Flow DestroyData(PackageSetting setting);

    /// <summary>What the scan itself destroys of an app that has left the system image.</summary>
    protected abstract Flow WipeVanished(PackageSetting setting);

    protected void Notice(string text) => Log("PackageManager", text);

    private async Flow AddFromImage(Package factory)
    {
        var (known, hidden) = (tables[factory.Name], tables.Hidden[factory.Name.Value]);
        if (known is null || known.IsActive || known.CodePath == factory.CodePath || (known.IsSystem && hidden is null))
        {
            // The image's version may have been hidden by an update that was cut short before it was saved as the package's code.
            Add(factory);
            if (hidden is not null)
                Expect(factory);
        }
        else if (hidden is null && known.Signers != factory.Signers)
        {
            Drop(known, $"Package {known.Name} appeared on system, but signatures don't match existing userdata copy; removing");
            await DestroyData(known);
            Add(factory);
        }
        else if (factory.Version > known.Version)
        {
            Notice($"Package {known.Name} at {factory.CodePath} reverting from {known.CodePath}: new version {factory.Version} better than installed {known.Version}");
            await new Code(Thread).RemoveFolder(known.CodePath);
            (disk, tables.Hidden[known.Name.Value]) = (disk.WithAt(known.CodePath, null) ?? disk, null);
            Add(factory);
        }
        else
        {
            foreach (var member in factory.Family)
                if ((tables.Hidden[member.Name.Value] ?? tables[member.Name]) is { } setting)
                    tables.Hidden[member.Name.Value] = setting with { Parsed = member, CodePath = member.CodePath, Version = member.Version, Rank = member.Rank };
            if (ExpectsEveryUpdate)
                expectingBetter.Add(factory);
        }
    }

    private void Expect(Package factory)
    {
        expectingBetter.Add(factory);
        foreach (var member in factory.Family)
        {
            tables.Deactivate(member.Name);
            if (tables.Hidden[member.Name.Value] is { } hidden)
                tables.Hidden[member.Name.Value] = hidden with { Parsed = member };
        }
    }

    /// <param name="rivals">The folders that hold a package of one name.</param>
    private async Flow AddFromData(Seq<Package> rivals)
    {
        var name = rivals[0].Name;
        if (tables[name] is { } known && !expectingBetter.Exists(factory => factory.Name == name))
        {
            foreach (var stray in rivals.Where(package => package.CodePath != known.CodePath))
                await Ignore(stray, $"found at {stray.CodePath} but expected at {known.CodePath}");
            rivals = rivals.Where(package => package.CodePath == known.CodePath);
        }
        else if (tables[name] is null && !Adopts)
        {
            foreach (var unknown in rivals)
                await Ignore(unknown, "not found");
            return;
        }

        // With nothing to tell them apart, the first one listed wins.
        foreach (var package in rivals.Count > 1 ? await InListingOrder(rivals) : rivals)
        {
            var placement = Layout.ParentOf(package.CodePath) == Layout.PrivateApps ? Placement.ForwardLocked : Placement.Folder;
            if (!Add(package with { Rank = tables.Hidden[name.Value]?.Rank ?? Rank.ThirdParty, Placement = placement }))
                await PassOver(package.CodePath);
        }
    }

    private Flow Ignore(Package package, string why)
    {
        Notice($"Application package {package.Name} {why}; ignoring.");
        return PassOver(package.CodePath);
    }

    /// <summary>Android's reconcileApps and loadPrivatePackages, or loadMediaPackages. Here nothing is adopted.</summary>
    private async Flow AddFromVolume(Package package)
    {
        var known = tables[package.Name];
        if (known?.CodePath == package.CodePath)
        {
            Add(package with { Placement = known.Placement });
        }
        else if (known is null || known.Volume != package.Volume || Layout.IsContainer(package.CodePath))
        {
            Notice($"Destroying {package.CodePath} due to: Package {package.Name} is unknown");
            await new Code(Thread).RemoveFolder(package.CodePath);
        }
        else
        {
            await PassOver(package.CodePath);
        }
    }

    private void Revert(Package factory)
    {
        foreach (var member in factory.Family)
            tables.Unhide(member.Name);
        Add(factory);
    }

    private bool Add(Package package)
    {
        try
        {
            var fresh = package.Family.Select(member => new PrepareScan(member, User: null, IsInstall: false).Run(tables));
            new CheckChildren(package).Change(tables);
            foreach (var (member, setting) in package.Family.Zip(fresh))
            {
                if (member.Rank != Rank.ThirdParty && !member.Manifest.DeclaresLibraries.IsEmpty)
                    new AddLibraries(member).Run(tables);
                new CommitScan(member, setting).Change(tables);
            }

            return true;
        }
        catch (InstallException refusal)
        {
            Notice($"Failed to parse {package.CodePath}: {refusal.Message}");
            return false;
        }
    }

    private void Drop(PackageSetting setting, string reason)
    {
        Notice(reason);
        tables.Deactivate(setting.Name);
        tables.Forget(setting);
        tables.Undefine(setting.Name, setting.Defines);
    }

    /// <summary>The packages in a folder that can be parsed. On an adopted volume the others are destroyed.</summary>
    private async Flow<Seq<Package>> Parse(string folder)
    {
        var packages = new List<Package>();
        foreach (var (name, node) in (disk.Find(folder) as Folder)?.Children.Entries ?? [])
        {
            if (Layout.IsStage(name) || (node is not Folder && !PackageParser.IsApk(name)))
                continue;
            try
            {
                var (path, code) = Layout.CodeIn($"{folder}/{name}", node);
                var package = Identify(PackageParser.Parse(path, code, Platform.Sdk));
                if (package.Manifest.CoreApp || !tables.All.CoreOnly)
                    packages.Add(package with { Abi = NativeLibraries.AbiOf(package, Device.Spec) });
            }
            catch (InstallException refusal)
            {
                Notice($"Failed to parse {folder}/{name}: {refusal.Message}");
                if (Layout.VolumeOf(folder) is not null)
                    await new Code(Thread).RemoveFolder($"{folder}/{name}");
                else if (!Layout.SystemFolders.Contains(folder))
                    await PassOver($"{folder}/{name}");
            }
        }

        return packages.ToSeq();
    }
}
