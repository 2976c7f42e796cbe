namespace PmsActors.Actors;

/// <summary>PackageManagerShellCommand, which has taken over all that <c>pm</c> did. Its result is the exit code.</summary>
internal sealed class FullPackageShell(Invocation call) : Command(call)
{
    /// <summary>The result -1, as a shell sees it.</summary>
    public const int Refused = 255;

    public static readonly PackageName Shell = new("com.android.shell");

    private const string Help = """
        Package manager (package) commands:
          path [--user USER_ID] PACKAGE
          dump PACKAGE
          list packages|users|libraries|permissions|instrumentation
          install [-Rtfdg] [-i PACKAGE] [--user USER_ID] [-S BYTES] [PATH [SPLIT...]|-]
          install-existing [--user USER_ID] [--instant] [--full] [--wait] [--restrict-permissions] PACKAGE
          install-create [--multi-package], install-write, install-remove, install-add-session, install-commit, install-abandon
          uninstall [-k] [--user USER_ID] [--versionCode VERSION_CODE] PACKAGE [SPLIT...]
          move-package PACKAGE [internal|UUID]
          set-install-location LOCATION, get-install-location
          clear [--user USER_ID] PACKAGE
          enable|disable|disable-user|disable-until-used|default-state [--user USER_ID] PACKAGE
          suspend|unsuspend [--user USER_ID] PACKAGE...
          grant|revoke [--user USER_ID] PACKAGE PERMISSION
          compile [-m MODE | -r REASON] [-f] [-c] [--reset] PACKAGE
          set-home-activity [--user USER_ID] COMPONENT
          get-app-links [--user USER_ID] PACKAGE
          set-app-links --package PACKAGE STATE DOMAIN...
          set-app-links-allowed --user USER_ID --package PACKAGE ALLOWED
          create-user, remove-user, get-max-users, set-user-restriction
        """;

    public async Flow<int> Run(Seq<string> words)
    {
        try
        {
            return await Dispatch(new(words, isStrict: true));
        }
        catch (JavaException error)
        {
            return Fail($"\nException occurred while executing '{words[0]}':\n{error}", Refused);
        }
    }

    private Flow<int> Dispatch(Arguments arguments)
    {
        var (sessions, states) = (new FileSessionCommands(Invocation, arguments), new StateCommands(Invocation, arguments));
        return arguments.Next() switch
        {
            "install" => sessions.Install(),
            "install-create" => sessions.Create(),
            "install-write" => sessions.Write(),
            "install-remove" => sessions.Remove(),
            "install-add-session" => sessions.AddSessions(),
            "install-commit" => sessions.Commit(),
            "install-abandon" or "install-destroy" => sessions.Abandon(),
            "install-existing" => states.InstallExisting(),
            "uninstall" => new UninstallCommand(Invocation, arguments, sessions).Run(),
            "list" when arguments.Rest is ["users", ..] => new ListCommands(Invocation, arguments).Users(),
            "list" => new ListCommands(Invocation, arguments).Run(),
            "path" when arguments.Rest.IsEmpty => throw JavaException.IllegalArgument("Argument expected after \"path\""),
            "path" => new AppCommands(Invocation, arguments).Path(),
            "dump" => new Dumpsys(Invocation with { Words = ["dumpsys", "package", .. arguments.Rest] }).Run(),
            "clear" => new AppCommands(Invocation, arguments).Clear(),
            "move-package" when arguments.Rest.IsEmpty => Flow<int>.Of(Fail("Error: package name not specified")),
            "move-package" => new AppCommands(Invocation, arguments).Move(),
            "compile" => new CompileCommand(Invocation, arguments).Run(),
            "enable" => states.SetEnabled(EnabledState.Enabled),
            "disable" => states.SetEnabled(EnabledState.Disabled),
            "disable-user" => states.SetEnabled(EnabledState.DisabledUser),
            "disable-until-used" => states.SetEnabled(EnabledState.DisabledUntilUsed),
            "default-state" => states.SetEnabled(EnabledState.Default),
            "suspend" => states.SetSuspended(suspended: true),
            "unsuspend" => states.SetSuspended(suspended: false),
            "grant" => new GrantCommands(Invocation, arguments).SetGranted(granted: true),
            "revoke" => new GrantCommands(Invocation, arguments).SetGranted(granted: false),
            "set-home-activity" => new PreferenceCommands(Invocation, arguments).SetHomeActivity(),
            "get-app-links" => new DomainCommands(Invocation, arguments).Show(),
            "set-app-links" => new DomainCommands(Invocation, arguments).SetState(),
            "set-app-links-allowed" => new DomainCommands(Invocation, arguments).SetAllowed(),
            "set-install-location" => new LocationCommands(Invocation, arguments).Set(),
            "get-install-location" => new LocationCommands(Invocation, arguments).Get(),
            "create-user" => new UserCommands(Invocation, arguments).Create(),
            "remove-user" => new UserCommands(Invocation, arguments).Remove(),
            "set-user-restriction" => new UserCommands(Invocation, arguments).SetRestriction(),
            "get-max-users" => Flow<int>.Of(Print($"Maximum supported users: {Platform.Limits.Users}")),
            null or "help" or "-h" => Flow<int>.Of(Print(Help, Refused)),
            var unknown => Flow<int>.Of(Print($"Unknown command: {unknown}", Refused)),
        };
    }
}
