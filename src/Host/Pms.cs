using System.CommandLine;
using PmsActors.Host.Journal;
using PmsActors.Host.Serve;

namespace PmsActors.Host;

internal enum ExitCode
{
    AsExpected,
    Unexpected,
    BadInput,
    Defect,
}

/// <summary>The tool: its commands, and what each kind of failure means for the exit code.</summary>
internal static class Pms
{
    public static async Task<int> Run(string[] args, Terminal terminal, CancellationToken stop = default)
    {
        var root = new RootCommand("Simulates Android's package manager, and shows every way in which a race in it can end.");
        foreach (var verb in new Verb[] { new RunVerb(), new ExploreVerb(), new StressVerb(), new ReplayVerb(), new ServeVerb(), new ShellVerb(), new SaveVerb(), new ScenariosVerb() })
            root.Add(verb.Bind(terminal, stop));
        root.Add(JournalVerbs.Bind(terminal, stop));

        var parsed = root.Parse(args is [] ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
        if (parsed.Errors is [var mistake, ..] && parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
            return Fail(terminal, ExitCode.BadInput, $"{mistake.Message} See 'pms --help'.");
        try
        {
            return await parsed.InvokeAsync(new() { Output = terminal.Out, Error = terminal.Error, EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null }, CancellationToken.None);
        }
        catch (Exception error)
        {
            return error switch
            {
                BadInputException or NoSuchRunException or EndlessScheduleException => Fail(terminal, ExitCode.BadInput, error.Message),
                SetupFailedException => Fail(terminal, ExitCode.Unexpected, error.Message),
                JournalException => Fail(terminal, ExitCode.Defect, error.Message),
                _ => Fail(terminal, ExitCode.Defect, $"This is a defect in the simulator, and not something that Android does.\n{error}"),
            };
        }
    }

    private static int Fail(Terminal terminal, ExitCode code, string message)
    {
        terminal.Complain(message);
        return (int)code;
    }
}
