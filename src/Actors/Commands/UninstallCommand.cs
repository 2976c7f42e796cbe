namespace PmsActors.Actors;

/// <summary>Android's runUninstall.</summary>
internal sealed class UninstallCommand(Invocation call, Arguments arguments, CmdSessionCommands sessions) : Command(call)
{
    private long? version;

    public async Flow<int> Run()
    {
        var (options, user) = (DeleteOptions.None, UserId.All);
        while (arguments.Option() is { } option)
        {
            if (option == "-k")
                options |= DeleteOptions.KeepData;
            else if (option == "--user")
                user = arguments.User();
            else if (option == "--versionCode" && Release.Dialect.UninstallsByVersion)
                version = arguments.Number() is var number and not -1 ? number : null;
            else
                return Print($"Error: Unknown option: {option}", exit: 1);
        }

        if (arguments.Next() is not { } name)
            return Print("Error: package name not specified", exit: 1);
        if (sessions.SplitArguments() is { IsEmpty: false } splits)
            return await sessions.UninstallSplits(new(name), splits);
        // An app has no say over other users, so for it no user means its own.
        return await Uninstall(new(name), user == UserId.All && Caller.App is not null ? Caller.User : user, options);
    }

    private async Flow<int> Uninstall(PackageName package, UserId user, DeleteOptions options)
    {
        if (user == UserId.All)
            (user, options) = (UserId.System, options | DeleteOptions.AllUsers);
        else if (await Registry(new GetPackageInfo(package, user)) is not { } installed)
            return Print($"Failure [not installed for {user}]", exit: 1);
        else if (installed.IsSystem)
            options |= DeleteOptions.SystemApp;

        await new UninstallRequest(Thread, Caller, version).Uninstall(package, user, options, Step.Observer);
        var verdict = await Step.AwaitResult();
        if (verdict.Status == Status.PendingUserAction && Invocation.UserAgrees is { } agrees)
        {
            Print("Pending user action: android.intent.action.UNINSTALL_PACKAGE");
            verdict = await new DialogCommand(Invocation)
                .Show(new(Cause, package, agrees, Caller.User, Caller.User) { Report = DialogReport.Callback }) ?? verdict;
        }

        return verdict.Succeeded ? Print("Success") : Print($"Failure [{verdict.Text ?? "null"}]", exit: 1);
    }
}
