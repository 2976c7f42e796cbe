namespace PmsActors.Actors;

/// <summary>An uninstall on the handler: the runnable of Android's deletePackage, and deletePackageX.</summary>
internal sealed class Uninstall(AndroidThread thread) : Routine(thread)
{
    public async Flow Run(DeletePackage request)
    {
        var blocking = request.Options.HasFlag(DeleteOptions.AllUsers) ? await BlockingUsers(request) : [];
        var verdict = blocking.IsEmpty ? await Delete(request, request.User, request.Options) : await DeleteForOthers(request, blocking);
        if (request.Observer is not { } observer)
            return;
        if (verdict.Succeeded && observer.Notifies)
            Log("NotificationService", $"{request.Package}: Deleted by your administrator");
        Report(observer, verdict);
    }

    private async Flow<Seq<UserId>> BlockingUsers(DeletePackage request)
    {
        Seq<UserId> blocking = [];
        foreach (var user in request.Users)
            blocking = [.. blocking, .. await Release.UninstallRules(Thread).Blockers(request.Package, [user])];
        return blocking;
    }

    /// <summary>It reports a failure, having removed the package for every user that does not block that.</summary>
    private async Flow<Verdict> DeleteForOthers(DeletePackage request, Seq<UserId> blocking)
    {
        Standing? standing = null;
        foreach (var user in request.Users.Where(user => !blocking.Contains(user)))
            standing = (await Delete(request, user, request.Options & ~DeleteOptions.AllUsers)).Standing ?? standing;
        return Verdict.Of(DeleteCode.OwnerBlocked) with { Standing = standing };
    }

    /// <summary>Android's deletePackageX.</summary>
    private async Flow<Verdict> Delete(DeletePackage request, UserId user, DeleteOptions options)
    {
        var package = request.Package;
        var whose = options.HasFlag(DeleteOptions.AllUsers) ? UserId.All : user;
        if ((await Policy()).Protects(package, whose))
            return Verdict.Of(DeleteCode.DevicePolicyManager);
        if (await Registry(new FindInstalled(package)) is not { } installed
            || (request.Version ?? installed.Setting.Version) != installed.Setting.Version)
            return Verdict.Of(DeleteCode.InternalError);

        var dontKill = options.HasFlag(DeleteOptions.DontKill);
        var reverts = installed.HidesFactory && !options.HasFlag(DeleteOptions.SystemApp);
        var removal = Release.Removal(Thread);
        RemovedPackage? removed;
        Standing standing;
        using (await InstallLock())
        {
            await using (await new Freezers(Thread).Open(package, reverts ? UserId.All : whose, "deletePackageX", dontKill))
                removed = await removal.Run(installed, whose, options);
            if (removed is null)
                return Verdict.Of(DeleteCode.InternalError);
            standing = await removal.Conclude(installed, removed);
        }

        await Announce(removed, dontKill);
        // The code goes last, so that receivers can still let go of it.
        await removal.CleanUp(installed, removed);
        return Verdict.Of(DeleteCode.Succeeded) with { Standing = standing };
    }

    private async Flow Announce(RemovedPackage removed, bool dontKill)
    {
        var broadcasts = new Broadcasts(Thread);
        broadcasts.PostRemoved(removed, dontKill);
        broadcasts.PostReverted(removed);
        foreach (var child in removed.Appeared)
            foreach (var user in child.Users)
                await broadcasts.PostAppeared(child.Setting, user);
    }
}
