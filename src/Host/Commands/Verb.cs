using System.CommandLine;
using System.Runtime.InteropServices;

namespace PmsActors.Host;

/// <summary>One call of a command.</summary>
/// <param name="Stop">Set by Ctrl-C.</param>
internal sealed record Request(ParseResult Arguments, Terminal Terminal, CancellationToken Stop)
{
    public T? Value<T>(Option<T> option) => Arguments.GetValue(option);

    public T Value<T>(Argument<T> argument) => Arguments.GetValue(argument)!;
}

/// <summary>A command of the tool, with the options that most of them share.</summary>
internal abstract class Verb(string name, string description, string example)
{
    protected Option<bool> Json { get; } = new("--json") { Description = "Print one JSON document." };

    protected Option<bool> Verbose { get; } = new("--verbose", "-v") { Description = "Leave nothing out: in a timeline, show locks, disk steps, boot and setup." };

    protected Option<string?> Android { get; } = new("--android") { Description = "The Android version, in place of the scenario's.", HelpName = "VERSION" };

    protected Option<string> Journal { get; } = new("--journal")
    {
        Description = "Where the runs are kept: a SQLite file, a postgres:// URL, or 'none'.",
        HelpName = "TARGET",
        DefaultValueFactory = _ => "pms-journal.db",
    };

    protected abstract IEnumerable<Symbol> Symbols { get; }

    public Command Bind(Terminal terminal, CancellationToken stop)
    {
        var command = new Command(name, $"{description}\nExample: pms {example}");
        foreach (var symbol in Symbols)
        {
            if (symbol is Option option)
                command.Add(option);
            else
                command.Add((Argument)symbol);
        }

        command.SetAction(async (arguments, _) => (int)await Run(new(arguments, terminal, stop)));
        return command;
    }

    protected static Argument<string> ScenarioArgument() => new("SCENARIO") { Description = "A scenario file, or the name of a built-in scenario." };

    protected static Argument<string> RunArgument(string name = "RUN") => new(name) { Description = "A run's id, the start of one, or 'last'." };

    protected static Argument<string> RunOrFileArgument(string name = "RUN") =>
        new(name) { Description = "A run's id, the start of one, 'last', or an exported file." };

    protected static ExitCode ExitFor(bool failed) => failed ? ExitCode.Unexpected : ExitCode.AsExpected;

    /// <summary>Makes SIGTERM end the command in good order, as Ctrl-C does.</summary>
    protected static PosixSignalRegistration OnTermination(CancellationTokenSource stop) => PosixSignalRegistration.Create(PosixSignal.SIGTERM, signal =>
    {
        signal.Cancel = !stop.IsCancellationRequested;
        _ = stop.CancelAsync();
    });

    protected abstract Task<ExitCode> Run(Request request);
}
