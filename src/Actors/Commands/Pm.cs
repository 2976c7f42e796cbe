namespace PmsActors.Actors;

/// <summary>The <c>pm</c> program. It passes <c>list</c> and <c>uninstall</c> on to <see cref="Cmd"/>, and does the rest through binder calls.</summary>
internal sealed class Pm(Invocation call) : Command(call)
{
    public const string Usage = """
        usage: pm path [--user USER_ID] PACKAGE
               pm dump PACKAGE
               pm list packages|users|libraries|permissions|instrumentation
               pm install [-lrtsfdg] [-i PACKAGE] [--user USER_ID] [PATH]
               pm install-create [-lrtsfdg] [-i PACKAGE] [-p PACKAGE] [-S BYTES]
               pm install-write [-S BYTES] SESSION_ID SPLIT_NAME [PATH]
               pm install-commit SESSION_ID
               pm install-abandon SESSION_ID
               pm uninstall [-k] [--user USER_ID] PACKAGE [SPLIT]
               pm move-package PACKAGE [internal|UUID]
               pm set-install-location [0/auto] [1/internal] [2/external]
               pm get-install-location
               pm clear [--user USER_ID] PACKAGE
               pm grant|revoke [--user USER_ID] PACKAGE PERMISSION
               pm set-app-link [--user USER_ID] PACKAGE {always|ask|never|undefined}
               pm get-app-link [--user USER_ID] PACKAGE
               pm create-user [--profileOf USER_ID] [--managed] USER_NAME
               pm remove-user USER_ID
               pm get-max-users
               pm set-user-restriction [--user USER_ID] RESTRICTION VALUE
        """;

    private readonly Arguments arguments = new(call.Words[1..], isStrict: false);

    public async Flow<int> Run()
    {
        try
        {
            return await Dispatch();
        }
        catch (JavaException error)
        {
            return Fail($"Error: {error}");
        }
    }

    /// <summary>The optional <c>--user N</c> that many commands start with.</summary>
    public static UserId UserOption(Arguments arguments) => arguments.Option() == "--user" ? new(arguments.Integer()) : UserId.System;

    private Flow<int> Dispatch() => arguments.Next() switch
    {
        "install" => new PmSessionCommands(Invocation, arguments).Install(),
        "install-create" => new PmSessionCommands(Invocation, arguments).Create(),
        "install-write" => new PmSessionCommands(Invocation, arguments).Write(),
        "install-commit" => new PmSessionCommands(Invocation, arguments).Commit(),
        "install-abandon" or "install-destroy" => new PmSessionCommands(Invocation, arguments).Abandon(),
        "list" when arguments.Rest is ["users", ..] => new ListCommands(Invocation, arguments).Users(),
        "list" or "uninstall" => new Cmd(Invocation).Package(Invocation.Words[1..]),
        "path" => Path(),
        "dump" => new Dumpsys(Invocation with { Words = ["dumpsys", "package", .. arguments.Rest] }).Run(),
        "clear" => Clear(),
        "move-package" => Move(),
        "set-install-location" => new LocationCommands(Invocation, arguments).Set(),
        "get-install-location" => new LocationCommands(Invocation, arguments).Get(),
        "grant" => new PreferenceCommands(Invocation, arguments).SetGranted(granted: true),
        "revoke" => new PreferenceCommands(Invocation, arguments).SetGranted(granted: false),
        "set-app-link" => new PreferenceCommands(Invocation, arguments).SetAppLink(),
        "get-app-link" => new PreferenceCommands(Invocation, arguments).GetAppLink(),
        "create-user" => new UserCommands(Invocation, arguments).Create(),
        "remove-user" => new UserCommands(Invocation, arguments).Remove(),
        "set-user-restriction" => new UserCommands(Invocation, arguments).SetRestriction(),
        "get-max-users" => Flow<int>.Of(Print($"Maximum supported users: {Platform.Limits.Users}")),
        null => Flow<int>.Of(Fail(Usage)),
        var unknown => Flow<int>.Of(Fail($"Error: unknown command '{unknown}'\n{Usage}")),
    };

    private async Flow<int> Path()
    {
        var user = UserOption(arguments);
        if (arguments.Next() is not { } name)
            return Fail("Error: no package specified");
        return await Registry(new GetPackageInfo(new(name), user)) is { Parsed: { } package } ? PrintAll(package.Paths.Select(path => $"package:{path}")) : 1;
    }

    private async Flow<int> Clear()
    {
        var user = UserOption(arguments);
        if (arguments.Next() is not { } name)
            return Fail($"Error: no package specified\n{Usage}");
        await new DataClearing(Thread).Request(Caller, new(name), user, Step.Observer);
        return (await Step.AwaitResult()).Succeeded ? Print("Success") : Fail("Failed");
    }

    private async Flow<int> Move()
    {
        var (name, volume) = (arguments.Next(), InstallArguments.VolumeOf(arguments.Next()));
        await Rights.Require(Rights.MovePackage);
        Post(Device.Handler, new MovePackage(Cause, new(name ?? ""), volume, Step.Observer));
        return await Step.AwaitResult() is { Succeeded: false } failed ? Fail($"Failure [{failed.Code}]") : Print("Success");
    }
}
