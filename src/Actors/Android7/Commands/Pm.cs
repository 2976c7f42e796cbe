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

    private Flow<int> Dispatch() => arguments.Next() switch
    {
        "install" => new PmSessionCommands(Invocation, arguments).Install(),
        "install-create" => new PmSessionCommands(Invocation, arguments).Create(),
        "install-write" => new PmSessionCommands(Invocation, arguments).Write(),
        "install-commit" => new PmSessionCommands(Invocation, arguments).Commit(),
        "install-abandon" or "install-destroy" => new PmSessionCommands(Invocation, arguments).Abandon(),
        "list" when arguments.Rest is ["users", ..] => new ListCommands(Invocation, arguments).Users(),
        "list" or "uninstall" => new Cmd(Invocation).Package(Invocation.Words[1..]),
        "path" => new AppCommands(Invocation, arguments).Path(),
        "dump" => new Dumpsys(Invocation with { Words = ["dumpsys", "package", .. arguments.Rest] }).Run(),
        "clear" => new AppCommands(Invocation, arguments).Clear(),
        "move-package" => new AppCommands(Invocation, arguments).Move(),
        "set-install-location" => new LocationCommands(Invocation, arguments).Set(),
        "get-install-location" => new LocationCommands(Invocation, arguments).Get(),
        "grant" => SetGranted(granted: true),
        "revoke" => SetGranted(granted: false),
        "set-app-link" => new AppLinkCommands(Invocation, arguments).Set(),
        "get-app-link" => new AppLinkCommands(Invocation, arguments).Get(),
        "create-user" => new UserCommands(Invocation, arguments).Create(),
        "remove-user" => new UserCommands(Invocation, arguments).Remove(),
        "set-user-restriction" => new UserCommands(Invocation, arguments).SetRestriction(),
        "get-max-users" => Flow<int>.Of(Print($"Maximum supported users: {Platform.Limits.Users}")),
        null => Flow<int>.Of(Fail(Usage)),
        var unknown => Flow<int>.Of(Fail($"Error: unknown command '{unknown}'\n{Usage}")),
    };

    private async Flow<int> SetGranted(bool granted)
    {
        try
        {
            return await new PreferenceCommands(Invocation, arguments).SetGranted(granted);
        }
        catch (JavaException error) when (error.IsSecurity || error.IsIllegalArgument)
        {
            return Fail(error.IsSecurity ? $"Operation not allowed: {error}" : $"Bad argument: {error}\n{Usage}");
        }
    }
}
