using PmsActors.Host.Journal;

namespace PmsActors.Host;

/// <summary>Where a command puts the runs that it reports: a journal, or nowhere.</summary>
internal sealed class Archive(RunJournal? journal, string target) : IAsyncDisposable
{
    public const string Nowhere = "none";

    private const string Default = "pms-journal.db";

    private JournalException? failure;

    public bool IsOff => journal is null;

    /// <summary>Fails now, before any time is spent, if the journal cannot be written.</summary>
    public static async Task<Archive> Open(string target) => new(target == Nowhere ? null : await RunJournal.OpenForWriting(target), target);

    public static Task<RunJournal> ForReading(string target) => RunJournal.OpenForReading(Required(target));

    public static string Required(string target) => target == Nowhere ? throw new BadInputException("This command needs a journal, and 'none' is not one.") : target;

    public static string ReplayCommand(string id, string target) => target == Default ? $"pms replay {id}" : $"pms replay {id} --journal {ShellWord(target)}";

    public string? ReplayCommand(string? id) => id is null ? null : ReplayCommand(id, target);

    /// <summary>The run's id, or null when it was not stored. A failure waits for <see cref="ThrowIfFailed"/>, so that the results are printed first.</summary>
    public async Task<string?> Store(Recording run, string source, long? seed)
    {
        if (journal is null || failure is not null)
            return null;
        var scenario = run.Scenario;
        var header = new RunHeader(Recorder.ModelVersion, scenario.Name, scenario.Title, scenario.Device.Android, seed, source, DateTimeOffset.UtcNow, Json.ToElement(scenario));
        var events = run.Deliveries.Select(each => new RunEvent(each.Step, each.Time, each.Sender, each.Receiver, each.Message, each.Detail, each.Fields));
        var broken = run.Outcome.Violations.Select(violation => violation.Invariant).Distinct().ToList();
        try
        {
            return await journal.Store(header, events, new(run.Fingerprint, run.Deliveries.Count, broken, Json.ToElement(run.Outcome)));
        }
        catch (JournalException error)
        {
            failure = error;
            return null;
        }
    }

    public void ThrowIfFailed()
    {
        if (failure is not null)
            throw failure;
    }

    public ValueTask DisposeAsync() => journal?.DisposeAsync() ?? ValueTask.CompletedTask;

    public static string ShellWord(string text) =>
        text.All(letter => char.IsLetterOrDigit(letter) || "/._-:".Contains(letter)) ? text : $"'{text.Replace("'", @"'\''", StringComparison.Ordinal)}'";
}
