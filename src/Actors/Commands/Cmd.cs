namespace PmsActors.Actors;

/// <summary>The <c>cmd</c> program with PackageManagerShellCommand behind it. On 7.1.1 it throws the result away, and exits 0 whatever happens.</summary>
internal sealed class Cmd(Invocation call) : Command(call)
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

    public async Flow<int> Run() => Invocation.Words switch
    {
        [_, "package", .. var words] => await Package(words),
        [_, "user", "list"] => await new ListCommands(Invocation, new([], isStrict: true)).Users(),
        [_, var service, ..] => Fail($"Can't find service: {service}", exit: 20),
        _ => Fail("cmd: No service specified; use -l to list all services", exit: 20),
    };

    public async Flow<int> Package(Seq<string> words)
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
        var sessions = new CmdSessionCommands(Invocation, arguments);
        return arguments.Next() switch
        {
            "install" => sessions.Install(),
            "install-create" => sessions.Create(),
            "install-write" => sessions.Write(),
            "install-remove" => sessions.Remove(),
            "install-commit" => sessions.Commit(),
            "install-abandon" or "install-destroy" => sessions.Abandon(),
            "uninstall" => new UninstallCommand(Invocation, arguments).Run(),
            "list" => new ListCommands(Invocation, arguments).Run(),
            "compile" => new CompileCommand(Invocation, arguments).Run(),
            "set-home-activity" => new PreferenceCommands(Invocation, arguments).SetHomeActivity(),
            null or "help" or "-h" => Flow<int>.Of(Print(Help)),
            var unknown => Flow<int>.Of(Print($"Unknown command: {unknown}")),
        };
    }
}
