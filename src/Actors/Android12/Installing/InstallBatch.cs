namespace PmsActors.Actors;

/// <summary>
/// Android's processInstallRequestsAsync and installPackagesLI. Every package is prepared and scanned before any is
/// committed, so a refusal leaves them all as they were.
/// </summary>
internal sealed class InstallBatch(PackageHandler handler) : Routine(handler.Thread)
{
    public async Flow Run(ProcessInstallRequests request)
    {
        var batch = request.Installs.Select(copied => new Preparation(Thread, copied.Install, copied.Code));
        var outcomes = batch.Select(_ => new InstallOutcome(Verdict.Of(request.SoFar)));
        if (request.SoFar == InstallCode.Succeeded)
        {
            using (await InstallLock())
                outcomes = await Install(batch);
            foreach (var (one, outcome) in batch.Zip(outcomes))
                await CleanUp(one, outcome.Verdict.Succeeded);
        }

        foreach (var (one, outcome) in batch.Zip(outcomes))
            await RestoreAndPost(one.Install, outcome);
    }

    private async Flow<Seq<InstallOutcome>> Install(Seq<Preparation> batch)
    {
        Seq<Scanned> scanned = [];
        Seq<Committed> committed;
        try
        {
            foreach (var one in batch)
                scanned = scanned.Add(Alone(await one.Run(), scanned));
            committed = await Registry(new CommitPackages(scanned));
        }
        catch (InstallException refusal)
        {
            foreach (var one in batch)
                await new Freezers(Thread).Close(one.Freezer);
            // A failure to reconcile is everybody's. Any other is one package's, and the rest get a code that means nothing.
            return batch.Index()
                .Select(one => new InstallOutcome(scanned.Count == batch.Count || one.Index == scanned.Count ? refusal.Verdict : Verdict.Of(InstallCode.Unset)))
                .ToSeq();
        }

        foreach (var one in committed)
            Announce(one);
        foreach (var one in committed)
            await Finish(one);
        return batch.Zip(scanned, (one, scan) => committed.Find(done => done.Added.Package.Name == scan.Package.Name)!.Outcome with { Freezer = one.Freezer }).ToSeq();
    }

    /// <summary>What the commit posts while it holds the lock.</summary>
    private void Announce(Committed committed)
    {
        new Suspensions(Thread).AnnounceLifted(committed.Lifted);
        if (committed.Added.Removed?.Code is { Volume: not null, IsSystem: false } old)
            new Broadcasts(Thread).PostAvailability(old.Name, old.AppId, available: false, replacing: true);
        if (committed.WasThawed)
            Log("PackageManager", $"Expected {committed.Added.Package.Name} to be frozen!");
        foreach (var client in committed.LibraryUsers)
            Post(Device.ActivityHandler, new KillApplication(Cause, client.Name, client.AppId, UserId.All, "update lib"));
        new Revocations(Thread).Kill(committed.Kills);
    }

    /// <summary>Android's executePostCommitSteps. The package can be seen by now, though it has no data yet.</summary>
    private async Flow Finish(Committed committed)
    {
        var (package, data) = (committed.Added.Package, new AppData(Thread));
        await data.Prepare(package);
        if (committed.Added.Removed is not null)
            await data.ClearForUpdate(package);
        if (!package.Manifest.Debuggable && !committed.IsInstant)
            await new Code(Thread).Compile(package, committed.Added.AppId, "speed-profile");
    }

    /// <summary>Android's doPostInstall.</summary>
    private async Flow CleanUp(Preparation one, bool succeeded)
    {
        if (one.Install.Move is { } move)
            await Release.Move(Thread).RemoveCopy(move, succeeded ? move.From : one.Install.Volume);
        else if (!succeeded)
            await new Code(Thread).RemoveFolder(one.Code);
    }

    /// <summary>Android's restoreAndPostInstall. A new app thaws here, and an update not before POST_INSTALL.</summary>
    private async Flow RestoreAndPost(InstallRequest install, InstallOutcome outcome)
    {
        if (outcome.Added is [{ Removed: null }])
        {
            await new Freezers(Thread).Close(outcome.Freezer);
            outcome = outcome with { Freezer = null };
        }

        var token = handler.Track(install, outcome);
        if (outcome.Added is [{ Removed: not null }] && install.Has(InstallOptions.AllowDowngrade | InstallOptions.EnableRollback))
            Post(Device.RollbackManager(), new RestoreUserData(Cause, token));
        else
            handler.RestoreAndPost(token, outcome);
    }

    private static Scanned Alone(Scanned one, Seq<Scanned> others) => others.Any(other => other.Package.Name == one.Package.Name)
        ? throw new InstallException(InstallCode.DuplicatePackage, $"Duplicate package {one.Package.Name} in multi-package install request.")
        : one;
}
