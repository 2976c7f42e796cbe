namespace PmsActors.Actors;

/// <summary>What a commit does to one session, under that session's lock. A refusal is an <see cref="InstallException"/>.</summary>
internal sealed class ChainedCommit(AndroidThread thread, SessionInfo info) : SessionRoutine(thread, info)
{
    private SessionParams Params => Info.Params;

    /// <summary>Android's streamValidateAndCommit.</summary>
    public async Flow Validate()
    {
        Thread.Takes(Session);
        var session = await Call(Session, new LockSession());
        using (new HeldLock(Thread))
        {
            if (session.Validated is not null)
                return;
            var validated = Params.IsMultiPackage ? new(Manifest: null) : await ValidateApks();
            if (session.Destroyed)
                throw Internal("Session destroyed");
            Notify(new SessionProgressChanged(Info.Id, 80));
            // The commit itself counts as one who has the session open.
            await CountOpeners(+1);
            await Call(Session, new MarkCommitted(validated));
        }
    }

    /// <summary>Android's prepareForVerification, which makes the stage a whole app. Null when the user must be asked first.</summary>
    public async Flow<SessionState?> Relinquish()
    {
        Thread.Takes(Session);
        var session = await Call(Session, new LockSession());
        using (new HeldLock(Thread))
        {
            if (!session.Accepted && !Params.IsMultiPackage)
            {
                // A child's request would go through its parent, which has failed by then for want of children.
                if (session is { Parent: null, Observer: { } observer })
                    Report(observer, Verdict.Pending);
                await CountOpeners(-1);
                return null;
            }

            if (session.Relinquished || session.Destroyed)
                throw Internal(session.Relinquished ? "Session relinquished" : "Session destroyed");
            if (!Params.IsMultiPackage)
                await Complete(session.Validated ?? throw JavaException.NullPointer("null"));
        }

        // An abandon can still get in here. The check after the verification catches it.
        return await Call(Session, new MarkRelinquished());
    }

    /// <summary>Android's validateApkInstallLocked.</summary>
    private async Flow<Validated> ValidateApks()
    {
        var installed = Params.Inherits is not { } name ? null
            : (await Registry(new GetPackageInfo(name, Params.User)))?.Parsed ?? throw StagedApks.Invalid("Missing existing base package");
        var reader = new StageReader(Thread, Info, (path, node) => ApkLiteParser.ParseLite(path, node, Platform.Sdk));
        var (staged, removed) = await reader.Validate(whenEmpty: $"Session: {Info}. No packages staged in {Info.Stage}");
        if (installed is not null)
            return await ValidateAgainst(installed, removed.IsEmpty ? staged : staged.Removing(removed, installed), removed);
        if (staged.Base is not { } manifest)
            throw StagedApks.Invalid("Full install must include a base package");
        return manifest.SplitRequired && staged.Splits.Count == 1 ? throw MissingSplit(manifest) : new(manifest);
    }

    private async Flow<Validated> ValidateAgainst(Package installed, StagedApks staged, Seq<string> removed)
    {
        Package existing;
        try
        {
            existing = PackageParser.ParseLite(installed.CodePath, await Disk(new Read(installed.CodePath)));
        }
        catch (InstallException unreadable)
        {
            throw Internal(unreadable.Message);
        }

        staged.Check("Existing", existing.Apks[0].File);
        if (existing.Manifest.SplitRequired && existing.Splits.Count == removed.Count && staged.Splits is [] or [null])
            throw MissingSplit(existing.Manifest);
        var source = Inheritance.SourceOf(installed);
        return new(staged.Base ?? existing.Manifest, source, await new Inheritance(Thread, source).Choose(existing, staged, removed, whenGone: () => Folder.Empty));
    }

    private async Flow Complete(Validated validated)
    {
        if (validated.Source is { } source)
            await new Inheritance(Thread, source).Take(validated.Inherited, Info.Stage);
        Notify(new SessionProgressChanged(Info.Id, 90));
        await new NativeLibraries(Thread).ExtractStaged(Info);
    }

    private static InstallException Internal(string detail) => new(InstallCode.InternalError, detail);

    private static InstallException MissingSplit(Manifest manifest) => new(InstallCode.MissingSplit, $"Missing split for {manifest.Package}");
}
