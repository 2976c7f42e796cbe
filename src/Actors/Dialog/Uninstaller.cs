namespace PmsActors.Actors;

/// <summary>A dialog that is on screen, and what it has shown.</summary>
internal sealed record Screen(ShowUninstaller Request, Seq<string> Shown);

/// <summary>The main thread of the uninstaller app: UninstallerActivity, and then UninstallAppProgress.</summary>
internal sealed class Uninstaller(Member member, Device device) : ThreadActor<Screen?>(member, device, null)
{
    protected override Flow Run(object message) => message switch
    {
        ShowUninstaller request => Ask(request),
        UninstallIsSlow => Show(DialogTexts.Working),
        // The result of an uninstall whose screen has gone finds nobody.
        Result result => result.Cause == State?.Request.Cause ? Complete(result.Verdict) : Flow.Completed,
        _ => Unexpected(message),
    };

    /// <summary>The app crashes, and the system does not.</summary>
    protected override Flow Uncaught(Exception error)
    {
        Show("Package installer has stopped", error.ToString());
        return Close(null);
    }

    private async Flow Ask(ShowUninstaller request)
    {
        State = new(request, []);
        if (await Call(Device.Registry, new GetPackageInfo(request.Package, request.User, EvenUninstalled: true)) is not { } app)
        {
            await Show(DialogTexts.NotFound);
            await Close(Verdict.Of(DeleteCode.Aborted, "Cancelled by user"));
            return;
        }

        var users = await Call(Device.UserManager, new ReadUsers());
        await Show(DialogTexts.Question(request, app.IsSystem && app.CodePath.StartsWith("/data/", StringComparison.Ordinal), users));
        await (request.Confirms ? Begin(request, users) : Close(Verdict.Of(DeleteCode.Aborted, "Cancelled by user")));
    }

    /// <summary>UninstallAppProgress.onCreate.</summary>
    private async Flow Begin(ShowUninstaller request, UserTable users)
    {
        if (request.AllUsers && request.ShownTo != UserId.System)
            throw JavaException.Security("Only admin user can request uninstall for all users");
        if (!DialogTexts.IsProfileOrSame(users, request.ShownTo, request.User) && !DialogTexts.IsProfileOrSame(users, request.User, request.ShownTo))
            throw JavaException.Security($"User UserHandle{{{request.ShownTo}}} can't request uninstall for user UserHandle{{{request.User}}}");

        var options = request.AllUsers ? DeleteOptions.AllUsers : DeleteOptions.None;
        // The uninstaller holds every permission that the call asks about.
        await new UninstallRequest(Thread, Caller.System).Delete(request.Package, request.User, options, new(Member.Name, request.Cause));
        // A recreated screen does not know that the uninstall is under way, and reports a failure while it goes on.
        if (request.Recreated)
            await Close(Verdict.Of(DeleteCode.InternalError));
        else
            PostDelayed(Member.Ref, new UninstallIsSlow(), Device.Platform.Timeouts.SlowUninstall);
    }

    /// <summary>UNINSTALL_COMPLETE.</summary>
    private async Flow Complete(Verdict verdict)
    {
        Withdraw(new UninstallIsSlow());
        if (State!.Request.Report == DialogReport.OnScreen)
            await Show(verdict.Succeeded ? [DialogTexts.Finished] : await Explain((DeleteCode)verdict.Code, State.Request));
        await Close(verdict);
    }

    private async Flow<Seq<string>> Explain(DeleteCode code, ShowUninstaller request)
    {
        var users = await Call(Device.UserManager, new ReadUsers());
        var blockers = await Release.UninstallRules(Thread).Blockers(request.Package, users.Users.Select(user => user.Id));
        return DialogTexts.Failure(code, request, users, await Call(Device.DevicePolicy, new ReadPolicy()), blockers.IsEmpty ? null : blockers[0]);
    }

    private Flow Show(params Seq<string> lines)
    {
        State = State! with { Shown = [.. State.Shown, .. lines] };
        return Flow.Completed;
    }

    private Flow Close(Verdict? verdict)
    {
        Post(Device.Client(State!.Request.Cause.Client), new DialogClosed(State.Shown, verdict));
        State = null;
        return Flow.Completed;
    }
}
