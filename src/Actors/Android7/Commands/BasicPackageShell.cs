namespace PmsActors.Actors;

/// <summary>PackageManagerShellCommand. The <c>cmd</c> program throws its result away, and exits 0 whatever happens.</summary>
internal sealed class BasicPackageShell(Invocation call) : Command(call)
{
    private const string Help = """
        Package manager (package) commands:
          compile [-m MODE | -r REASON] [-f] [-c] [--reset] PACKAGE
          install [OPTIONS] -S BYTES
          install-create, install-write, install-remove, install-commit, install-abandon
          list packages|libraries|permissions|instrumentation
          set-home-activity [--user USER_ID] COMPONENT
          uninstall [-k] [--user USER_ID] PACKAGE [SPLIT]
        """;

    public async Flow<int> Run(Seq<string> words)
    {
        try
        {
            await Dispatch(new(words, isStrict: true));
        }
        catch (JavaException error)
        {
            Error.WriteLine(error.IsSecurity ? $"Security exception: {error.Message}\n" : "\nException occurred while dumping:");
            Error.WriteLine(error.ToString());
            foreach (var frame in error.Frames)
                Error.WriteLine($"\tat {frame}");
        }

        return 0;
    }

    private Flow<int> Dispatch(Arguments arguments)
    {
        var sessions = new StreamedSessionCommands(Invocation, arguments);
        return arguments.Next() switch
        {
            "install" => sessions.Install(),
            "install-create" => sessions.Create(),
            "install-write" => sessions.Write(),
            "install-remove" => sessions.Remove(),
            "install-commit" => sessions.Commit(),
            "install-abandon" or "install-destroy" => sessions.Abandon(),
            "uninstall" => new UninstallCommand(Invocation, arguments, sessions).Run(),
            "list" => new ListCommands(Invocation, arguments).Run(),
            "compile" => new CompileCommand(Invocation, arguments).Run(),
            "set-home-activity" => new PreferenceCommands(Invocation, arguments).SetHomeActivity(),
            null or "help" or "-h" => Flow<int>.Of(Print(Help)),
            var unknown => Flow<int>.Of(Print($"Unknown command: {unknown}")),
        };
    }
}
