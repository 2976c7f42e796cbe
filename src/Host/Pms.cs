using System.CommandLine;
using PmsActors.Host.Journal;
using PmsActors.Host.Serve;
using PmsActors.Scenarios.Hocon;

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
        Verb[] verbs =
        [
            new RunVerb(), new ExploreVerb(), new StressVerb(), new ReplayVerb(), new ReportVerb(),
            new ServeVerb(), new ShellVerb(), new SaveVerb(), new ScenariosVerb(), new NewVerb(),
        ];
        foreach (var verb in verbs)
            root.Add(verb.Bind(terminal, stop));
        root.Add(JournalVerbs.Bind(terminal, stop));

        var parsed = root.Parse(args is [] ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
        if (parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
            return Fail(terminal, ExitCode.BadInput, $"{Mistake(parsed)} See 'pms --help'.");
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

    /// <summary>The parser's own messages put a missing command before a mistyped one, and name .NET's types.</summary>
    private static string Mistake(ParseResult parsed) => parsed.UnmatchedTokens is [var word, ..]
        ? $"Unknown command or argument {Excerpt.Quoted(word)}.{Spelling.Hint(word, parsed.CommandResult.Command.Children.Select(known => known.Name))}"
        : parsed.Errors[0].Message.Split(" as expected type 'System.") is [var start, _] ? $"{start} as a whole number." : parsed.Errors[0].Message;

    private static int Fail(Terminal terminal, ExitCode code, string message)
    {
        terminal.Complain(message);
        return (int)code;
    }
}
