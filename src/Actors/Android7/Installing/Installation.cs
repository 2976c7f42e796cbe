namespace PmsActors.Actors;

/// <summary>Android's installPackageLI, with the clean-up of doPostInstall.</summary>
internal sealed class Installation(AndroidThread thread, InstallRequest install) : Routine(thread)
{
    /// <summary>Where the new code lies, which changes when the stage is renamed.</summary>
    private string code = "";

    public async Flow<InstallOutcome> Run(string stage)
    {
        code = stage;
        InstallOutcome outcome;
        try
        {
            using (await InstallLock())
                outcome = await Install();
        }
        catch (InstallException refusal)
        {
            outcome = new(refusal.Verdict);
        }

        if (install.Move is { } move)
            await Release.Move(Thread).RemoveCopy(move, outcome.Verdict.Succeeded ? move.From : install.Volume);
        else if (!outcome.Verdict.Succeeded)
            await new Code(Thread).RemoveFolder(code);
        return outcome;
    }

    private async Flow<InstallOutcome> Install()
    {
        var package = Parse(await Disk(new Read(code)));
        var precedent = await Registry(new CheckInstall(package, install.Has(InstallOptions.ReplaceExisting)));
        if (precedent.IsSystem && (install.Has(InstallOptions.External) || install.Volume is not null))
            throw new InstallException(InstallCode.InvalidInstallLocation, "Cannot install updates to system apps on sdcard");
        var children = await KnownChildren(package);
        package = install.Move is null ? await CompileAndRename(package) : await Release.Move(Thread).AsMoved(package);

        RemovedPackage? removed = null;
        await using (await new Freezers(Thread).Open(package.Name, UserId.All, "installPackageLI", install.Has(InstallOptions.DontKill)))
        {
            if (precedent.Replaces is { } old)
                removed = await new Replacement(Thread, install).Run(old, package, precedent.Users);
            else
                await InstallNew(package);
        }

        var standing = await Registry(new NoteStanding(package.Name));
        Seq<AddedPackage> added = [new(package, precedent.Replaces?.AppId ?? await AppIdOf(package), precedent.Users, standing.Users, removed)];
        foreach (var (child, before) in package.Children.Zip(children))
        {
            var after = (await Registry(new FindInstalled(child.Name)))!;
            var replaced = before is { Setting.IsActive: true } ? RemovedPackage.Updated(before.Setting, null) : null;
            added = added.Add(new(child, after.Setting.AppId, before?.Users ?? [], after.Users, replaced));
        }

        return new(Verdict.Installed with { Standing = standing }, added);
    }

    private Package Parse(Node? files)
    {
        var package = Within("Failed parse during installPackageLI", () => PackageParser.Parse(code, files, Platform.Sdk));
        if (package.Manifest.TestOnly && !install.Has(InstallOptions.AllowTest))
            throw new InstallException(InstallCode.TestOnly, "installPackageLI");
        Within("Failed collect during installPackageLI", () => PackageParser.Signed(package));
        var placement = !install.UsesContainer ? Placement.Folder : install.Has(InstallOptions.External) ? Placement.SdCard : Placement.ForwardLocked;
        return package with { Placement = placement, Abi = NativeLibraries.AbiOf(package, Device.Spec, install.Abi) };
    }

    private async Flow<Seq<Installed?>> KnownChildren(Package package)
    {
        Seq<Installed?> known = [];
        foreach (var child in package.Manifest.Children)
            known = known.Add(await Registry(new FindInstalled(child.Package)));
        return known;
    }

    private async Flow<Package> CompileAndRename(Package package)
    {
        // A failure to compile is no failure to install: the app runs interpreted.
        if (!install.UsesContainer)
            await new Code(Thread).Compile(package, appId: 0, "interpret-only");
        code = await Disk(new RenameToNextCodePath(code, package.Name))
            ?? throw new InstallException(InstallCode.InsufficientStorage, "Failed rename");
        return package with { CodePath = code };
    }

    /// <summary>Android's installNewPackageLIF.</summary>
    private async Flow InstallNew(Package package)
    {
        if (await Registry(new FindSetting(package.Name)) is { IsActive: true })
            throw new InstallException(InstallCode.AlreadyExists, $"Attempt to re-install {package.Name} without first uninstalling.");
        try
        {
            await new InstallScan(Thread).Install(package, install);
        }
        catch (InstallException)
        {
            // This takes the data that an earlier "uninstall -k" kept, too.
            await new AppData(Thread).Destroy(package.Family.Select(member => member.Name), package.Volume, UserId.All, asked: DataArea.None);
            throw;
        }
    }

    private async Flow<int> AppIdOf(Package package) => (await Registry(new FindSetting(package.Name)))!.AppId;

    private static Package Within(string context, Func<Package> step)
    {
        try
        {
            return step();
        }
        catch (InstallException refusal)
        {
            throw refusal.Within(context);
        }
    }
}
