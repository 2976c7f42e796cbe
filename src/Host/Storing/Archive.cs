using PmsActors.Host.Journal;
using PmsActors.Host.Journal.Campaigns;

namespace PmsActors.Host;

/// <summary>Where a command puts the runs that it reports: a journal, or nowhere.</summary>
internal sealed class Archive(RunJournal? journal, string target) : IAsyncDisposable
{
    public const string Nowhere = "none";

    private const string Default = "pms-journal.db";

    private readonly Rescue rescue = new("", Path.GetTempPath());
    private JournalException? failure;

    public bool IsOff => journal is null;

    /// <summary>Fails now, before any time is spent, if the journal cannot be written.</summary>
    public static async Task<Archive> Open(string target) => new(target == Nowhere ? null : await RunJournal.OpenForWriting(target), target);

    public static Task<RunJournal> ForReading(string target) => RunJournal.OpenForReading(Required(target));

    public static string Required(string target) =>
        target == Nowhere ? throw new BadInputException("This command needs a journal, and 'none' is not one.") : target;

    public static string ReplayCommand(string id, string target) => Command($"replay {id}", target);

    public string? ReplayCommand(string? id) => id is null ? null : ReplayCommand(id, target);

    /// <summary>A command line that uses this journal.</summary>
    public string Command(string arguments) => Command(arguments, target);

    public CampaignLog Campaign(string id) => journal?.Campaign(id) ?? throw new InvalidOperationException("There is no journal.");

    /// <summary>
    /// The run's id, or null when it was not stored. Once the journal fails, runs go to export files. The failure waits
    /// for <see cref="ThrowIfFailed"/>, so that the results are printed first.
    /// </summary>
    public async Task<string?> Store(Recording run, string source, long? seed)
    {
        if (journal is null)
            return null;
        var scenario = run.Scenario;
        var header = new RunHeader(Recorder.ModelVersion, scenario.Name, scenario.Title, scenario.Device.Android, seed, source, DateTimeOffset.UtcNow, Json.ToElement(scenario));
        var events = run.Deliveries.Select(
            each => new RunEvent(each.Step, each.Time, each.Sender, each.Receiver, each.Message, each.Detail, each.Fields));
        var broken = run.Outcome.Violations.Select(violation => violation.Invariant).Distinct().ToList();
        var footer = new RunFooter(run.Fingerprint, run.Deliveries.Count, broken, Json.ToElement(run.Outcome));
        try
        {
            if (failure is null)
                return await journal.Store(header, events, footer);
        }
        catch (JournalException error)
        {
            failure = error;
        }

        await rescue.Keep(header, events, footer);
        return null;
    }

    public void ThrowIfFailed()
    {
        if (failure is not null)
            throw rescue.Explain(failure);
    }

    public ValueTask DisposeAsync() => journal?.DisposeAsync() ?? ValueTask.CompletedTask;

    public static string ShellWord(string text) =>
        text.All(letter => char.IsLetterOrDigit(letter) || "/._-:@".Contains(letter))
            ? text
            : $"'{text.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    private static string Command(string arguments, string target) =>
        target == Default ? $"pms {arguments}" : $"pms {arguments} --journal {ShellWord(JournalTarget.WithoutPasswords(target))}";
}
