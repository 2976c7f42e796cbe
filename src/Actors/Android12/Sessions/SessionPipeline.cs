namespace PmsActors.Actors;

/// <summary>
/// The three messages of a commit on the installer's thread. A session's lock is let go between them, and no lock of the
/// package manager's is held in any, so an abandon or an uninstall can fall anywhere.
/// </summary>
internal sealed class SessionPipeline(AndroidThread thread, SessionGroup group) : Routine(thread)
{
    /// <summary>MSG_ON_SESSION_SEALED.</summary>
    public async Flow Save()
    {
        foreach (var session in group.Children.Add(group.Session))
            await new SessionsFile(Thread).Save(session, SessionStage.Sealed);
        Post(Device.Installer, new StreamValidateAndCommit(Cause, group));
    }

    /// <summary>MSG_STREAM_VALIDATE_AND_COMMIT. One session that fails takes the others with it.</summary>
    public async Flow Validate()
    {
        var failure = await TryValidate(group.Session);
        Seq<SessionInfo> sound = [];
        foreach (var child in group.Children.Reverse())
        {
            var own = await TryValidate(child);
            (failure, sound) = (failure ?? own, own is null ? sound.Add(child) : sound);
        }

        if (failure is null)
            Post(Device.Installer, new HandleInstall(Cause, group));
        else if (group.Session.Params.IsMultiPackage)
            foreach (var session in sound.Add(group.Session).Reverse())
                await End(session, failure);
    }

    /// <summary>MSG_INSTALL: Android's verifyNonStaged.</summary>
    public async Flow HandOver()
    {
        try
        {
            if (await new ChainedCommit(Thread, group.Session).Relinquish() is not { } session)
                return;
            if (group.Session.Params.IsMultiPackage)
                await HandOverChildren(session.Observer!);
            else
                Post(Device.Handler, new VerifyStage(Cause, group, [Staged(session)]) { HasObserver = session.Parent is null });
        }
        catch (InstallException refusal)
        {
            await End(group.Session, refusal.Verdict);
        }
    }

    private async Flow HandOverChildren(RemoteObserver observer)
    {
        var (staged, failure) = (new List<StagedManifest>(), (Verdict?)null);
        foreach (var child in group.Children)
        {
            try
            {
                if (await new ChainedCommit(Thread, child).Relinquish() is { } session)
                    staged.Add(Staged(session));
            }
            catch (InstallException refusal)
            {
                failure = refusal.Verdict;
            }
        }

        // Android reports this failure and ends none of the sessions, which can no longer be abandoned either.
        if (failure is not null)
            Report(observer, failure);
        else if (staged.Count == 0)
            throw new InstallException(InstallCode.InternalError, "No child sessions found!");
        else
            Post(Device.Handler, new VerifyStage(Cause, group, staged.ToSeq()));
    }

    private async Flow<Verdict?> TryValidate(SessionInfo session)
    {
        try
        {
            await new ChainedCommit(Thread, session).Validate();
            return null;
        }
        catch (InstallException refusal)
        {
            await End(session, refusal.Verdict);
            return refusal.Verdict;
        }
    }

    private Flow End(SessionInfo session, Verdict failure) => new PostedEnding(Thread, session).Run(failure);

    private static StagedManifest Staged(SessionState session) => new(session.Info, session.Validated!.Manifest!);
}
