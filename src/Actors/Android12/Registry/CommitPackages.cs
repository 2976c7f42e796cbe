namespace PmsActors.Actors;

/// <summary>A package that has been prepared and scanned.</summary>
/// <param name="Users">Those who had the version that it replaces when that was frozen.</param>
/// <param name="Fresh">Its setting, if that is new.</param>
internal sealed record Scanned(InstallRequest Install, Package Package, Precedent Precedent, Seq<UserId> Users, PackageSetting? Fresh) : IBrief
{
    public override string ToString() => Package.ToString();
}

/// <param name="LibraryUsers">The packages that use a library of this one, and must die.</param>
/// <param name="Lifted">The suspensions that the old version had imposed.</param>
internal sealed record Committed(AddedPackage Added, Standing Standing, bool IsInstant, Seq<PackageSetting> LibraryUsers, Seq<Lifted> Lifted) : IBrief
{
    /// <summary>Android's checkPackageFrozen, which only complains.</summary>
    public bool WasThawed { get; init; }

    /// <summary>Of the apps that held a permission which only the old version defined.</summary>
    public Seq<UidKill> Kills { get; init; }

    public InstallOutcome Outcome => new(Verdict.Installed with { Standing = Standing }, [Added]);

    public override string ToString() => Added.Package.ToString();
}

/// <summary>
/// Android's reconcilePackagesLocked and commitPackagesLocked, in one hold of the lock. No thread sees a package missing or
/// a batch half done. The disk does: the settings are written once for each package.
/// </summary>
internal sealed record CommitPackages(Seq<Scanned> Batch) : Block<Seq<Committed>>
{
    public override Seq<Committed> Run(Tables tables)
    {
        var batch = Batch.OrderBy(one => ListCommands.JavaHash(one.Package.Name.Value)).ToSeq();
        Reconcile(tables, batch);
        return batch.Select(one => Commit(tables, one));
    }

    private static void Reconcile(Tables tables, Seq<Scanned> batch)
    {
        try
        {
            foreach (var (_, package, _, _, fresh) in batch)
                Signatures.Verify(tables, fresh ?? tables[package.Name]!, tables.SharedUserFor(package), package);
            foreach (var one in batch)
                tables.CheckLibraries(one.Package);
        }
        catch (InstallException refusal)
        {
            throw refusal.Within("Reconciliation failed...: Reconcile failed");
        }
    }

    private static Committed Commit(Tables tables, Scanned one)
    {
        var (package, name) = (one.Package, one.Package.Name);
        var lifted = one.Precedent.Replaces is { IsSystem: false } ? tables.LiftSuspensions(name, tables.MaySuspendAmong(name, one.Users)) : [];
        var removed = one.Precedent.Replaces is null ? null : Retire(tables, tables[name]!, one.Users);
        // A setting that "uninstall -k" kept gives way when the package joins or leaves a shared user.
        if (one.Fresh is not null && tables[name] is { } former)
            tables.Forget(former);

        var libraryUsers = package.Rank == Rank.ThirdParty || package.Manifest.DeclaresLibraries.IsEmpty ? [] : new AddLibraries(package).Run(tables);
        new CommitScan(package, one.Fresh, IsUpdate: true).Change(tables);
        var kills = new InstalledSettings(tables, one).Update();

        var standing = new NoteChange(name, tables[name]!.InstalledAmong(tables.UserIds)).Run(tables);
        var added = new AddedPackage(package, tables[name]!.AppId, one.Precedent.Users, standing.Users, removed);
        var wasThawed = !one.Install.Has(InstallOptions.DontKill) && tables.Freezing[name.Value] is not { Frozen: true };
        return new(added, standing, tables[name]!.IsInstant(), libraryUsers, lifted) { WasThawed = wasThawed, Kills = kills };
    }

    /// <summary>Takes the old version out. A factory version is hidden, and any other is left for POST_INSTALL to delete.</summary>
    private static RemovedPackage Retire(Tables tables, PackageSetting old, Seq<UserId> users)
    {
        var audience = tables.AudienceOf(old);
        tables.Deactivate(old.Name);
        if (old.IsSystem)
            return RemovedPackage.Updated(old, code: tables.Hide(old.Name) ? null : old) with { Audience = audience };
        tables.Change(old.Name, setting => setting.InstalledOnlyFor(users, tables.UserIds));
        return RemovedPackage.Updated(old, code: old) with { Users = old.InstalledAmong(tables.UserIds).Reverse().ToSeq(), ForAllUsers = true, Audience = audience };
    }
}
