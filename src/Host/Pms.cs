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
        var parsed = Commands(terminal, stop).Parse(args is [] ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
        if (parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
            return Fail(ExitCode.BadInput, $"{Mistake(parsed)} See 'pms --help'.");
        try
        {
            return await parsed.InvokeAsync(
                new() { Output = terminal.Out, Error = terminal.Error, EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null },
                CancellationToken.None);
        }
        catch (Exception error)
        {
            return error switch
            {
                BadInputException or NoSuchRunException or EndlessScheduleException => Fail(ExitCode.BadInput, error.Message),
                SetupFailedException => Fail(ExitCode.Unexpected, error.Message),
                JournalException => Fail(ExitCode.Defect, error.Message),
                _ => Fail(ExitCode.Defect, $"This is a defect in the simulator, and not something that Android does.\n{error}"),
            };
        }

        int Fail(ExitCode code, string message)
        {
            // A journal's URL that was typed in the wrong place is repeated in the complaint.
            terminal.Complain(args.Aggregate(message, JournalTarget.Conceal));
            return (int)code;
        }
    }

    public static RootCommand Commands(Terminal terminal, CancellationToken stop)
    {
        var root = new RootCommand("Simulates Android's package manager, and shows every way in which a race in it can end.");
        Verb[] verbs =
        [
            new RunVerb(), new ExploreVerb(), new CompareVerb(), new StressVerb(), new ReplayVerb(), new ReportVerb(),
            new ServeVerb(), new ShellVerb(), new SaveVerb(), new WorkerVerb(), new ScenariosVerb(), new NewVerb(),
        ];
        foreach (var verb in verbs)
            root.Add(verb.Bind(terminal, stop));
        root.Add(JournalVerbs.Bind(terminal, stop));
        return root;
    }

    /// <summary>The parser's own messages put a missing command before a mistyped one, and name .NET's types.</summary>
    private static string Mistake(ParseResult parsed) => parsed.UnmatchedTokens is [var word, ..]
        ? $"Unknown command or argument {Excerpt.Quoted(JournalTarget.WithoutPasswords(word))}."
            + Spelling.Hint(word, parsed.CommandResult.Command.Children.Select(known => known.Name))
        : parsed.Errors[0].Message.Split(" as expected type 'System.") is [var start, _] ? $"{start} as a whole number." : parsed.Errors[0].Message;
}
