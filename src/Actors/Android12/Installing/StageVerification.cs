namespace PmsActors.Actors;

internal enum Examiner
{
    Integrity,
    Verifier,
    Rollback,
}

internal readonly record struct Question(int Id, Examiner To);

/// <param name="Result">The first refusal, if there has been one.</param>
internal sealed record PendingStage(VerifyStage Request, InstallCode Result, Seq<Question> Open);

/// <summary>
/// Android's VerificationParams. It holds the only comparison of versions that an install meets, and the install goes on
/// only in a later message, so another can be applied in between.
/// </summary>
internal sealed class StageVerification(PackageHandler handler) : Routine(handler.Thread)
{
    public async Flow Begin(VerifyStage request)
    {
        var stage = new PendingStage(request, InstallCode.Succeeded, []);
        foreach (var (session, manifest) in request.Manifests)
        {
            var known = await Registry(new FindSetting(manifest.Package));
            stage = manifest.VersionCode < known?.Parsed?.Version && !session.Params.Has(InstallOptions.AllowDowngrade)
                ? Refused(stage, InstallCode.VersionDowngrade)
                : stage with { Open = [.. stage.Open, .. await Ask(session.Params, manifest, isKnown: known is not null)] };
        }

        await GoOn(stage);
    }

    /// <summary>An examiner's answer, or the default one when its time is up.</summary>
    public Flow Answer(Question question, bool allowed)
    {
        if (handler.State.Stages.Find(pending => pending.Open.Contains(question)) is not { } stage)
            return Flow.Completed;
        handler.State = handler.State with { Stages = handler.State.Stages.Without(stage) };
        Thread.Begin(stage.Request.Cause);
        stage = stage with { Open = stage.Open.Without(question) };
        return GoOn(allowed ? stage : Refused(stage, InstallCode.VerificationFailure));
    }

    /// <summary>A timeout is set only for an examiner that will stay silent. Any other answers before the clock moves.</summary>
    private async Flow<Seq<Question>> Ask(SessionParams session, Manifest manifest, bool isKnown)
    {
        var id = handler.State.NextVerification;
        handler.State = handler.State with { NextVerification = id + 1 };
        Seq<Question> asked = [new(id, Examiner.Integrity)];
        Post(Device.IntegrityManager(), new NeedsIntegrityVerification(id, manifest.Package));
        if (Device.Spec.Integrity == VerifierHabit.Silent)
            handler.PostDelayed(Device.Handler, new CheckPendingIntegrity(id), Platform.Timeouts.Integrity);

        var isSkipped = session.Has(InstallOptions.SkipVerification) && isKnown && manifest.Debuggable;
        if (Device.Spec.Verifier != VerifierHabit.None && !isSkipped)
        {
            asked = asked.Add(new(id, Examiner.Verifier));
            Post(Device.Verifier(id), new NeedsVerification(id, manifest.Package));
            if (Device.Spec.Verifier == VerifierHabit.Silent)
                handler.PostDelayed(Device.Handler, new CheckPendingVerification(id), Platform.Timeouts.Verification);
        }

        if (!session.Has(InstallOptions.EnableRollback))
            return asked;
        Post(Device.RollbackManager(), new EnableRollback(id));
        return asked.Add(new(id, Examiner.Rollback));
    }

    private async Flow GoOn(PendingStage stage)
    {
        if (!stage.Open.IsEmpty)
            handler.State = handler.State with { Stages = handler.State.Stages.Add(stage) };
        else if (!stage.Request.HasObserver)
            throw JavaException.NullPointer(
                "Attempt to invoke interface method 'void android.content.pm.IPackageInstallObserver2.onPackageInstalled()' on a null object reference");
        else if (stage.Result == InstallCode.Succeeded)
            await Install(stage.Request.Sessions);
        else
            await new PostedEnding(Thread, stage.Request.Sessions.Session).Run(Verdict.Of(stage.Result, "Package Verification Result"));
    }

    /// <summary>Android's installNonStaged, which the session runs on this thread.</summary>
    private async Flow Install(SessionGroup group)
    {
        var (destroyed, session) = (
            Verdict.Of(InstallCode.InternalError, "Session destroyed"),
            await Call(Device.Session(group.Session.Id), new ReadSession()));
        if (session.Destroyed)
        {
            await new PostedEnding(Thread, group.Session).Run(destroyed);
            return;
        }

        foreach (var child in group.Children)
        {
            if (!(await Call(Device.Session(child.Id), new ReadSession())).Destroyed)
                continue;
            Report(session.Observer!, destroyed);
            return;
        }

        var installs = group.Parts.Select(part => InstallRequest.Of(Cause, part));
        Post(Device.Handler, installs is [var only] ? new InitCopy(only) : new InitCopyAll(Cause, installs));
    }

    private static PendingStage Refused(PendingStage stage, InstallCode code) =>
        stage.Result == InstallCode.Succeeded ? stage with { Result = code } : stage;
}
