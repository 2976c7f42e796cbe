using System.Text.Json;
using PmsActors.Actors;
using PmsActors.Host.Journal;

namespace PmsActors.Host;

/// <summary>
/// A run in a journal or an exported file, whose deliveries are streamed. It opens a run of any model: a scenario or an
/// outcome that another release wrote and this one cannot read is done without.
/// </summary>
internal sealed class RunReader : IAsyncDisposable
{
    private readonly RunJournal? journal;
    private readonly RunExport? export;

    /// <summary>The file or the journal, as the user named it.</summary>
    private readonly string source;

    private RunReader(RunSummary summary, string source, RunJournal? journal, RunExport? export) =>
        (Summary, this.source, this.journal, this.export) = (summary, source, journal, export);

    public RunSummary Summary { get; }

    public bool IsOfThisModel => Summary.Header.Model == Recorder.ModelVersion;

    /// <summary>For showing. It may hold no more than the header says.</summary>
    public Scenario Scenario => field ??= IfReadable<Scenario>(Summary.Header.Scenario)
        ?? new() { Name = Summary.Header.Name, Title = Summary.Header.Title, Device = new() { Android = Summary.Header.Android } };

    /// <summary>Null when the run is incomplete, or its outcome is in another release's terms.</summary>
    public Outcome? Outcome => field ??= Summary.Footer is { } footer ? IfReadable<Outcome>(footer.Outcome) : null;

    public string ReplayCommand => export is null ? Archive.ReplayCommand(Summary.Id, source) : $"pms replay {Archive.ShellWord(source)}";

    public static async Task<RunReader> Open(string reference, string target)
    {
        if (reference.Any(letter => letter is '.' or '/' or '\\') || (reference != "last" && File.Exists(reference)))
        {
            var export = RunExport.Open(reference);
            return new(export.Run, reference, journal: null, export);
        }

        var journal = await Archive.ForReading(target);
        try
        {
            return new(await journal.Find(reference), target, journal, export: null);
        }
        catch
        {
            await journal.DisposeAsync();
            throw;
        }
    }

    public IAsyncEnumerable<Delivery> Deliveries() => (export?.Events().ToAsyncEnumerable() ?? journal!.Events(Summary.Id))
        .Select(each => new Delivery(each.Step, each.Time, each.Sender, each.Receiver, each.Message, each.Detail, each.Fields));

    /// <summary>The scenario, which this release must be able to run.</summary>
    public Plan Plan()
    {
        var scenario = Read<Scenario>(Summary.Header.Scenario);
        if (FlawIn(scenario.Device) is { } flaw)
            throw Damaged(flaw);
        try
        {
            return Scenarios.Plan.Of(scenario);
        }
        catch (Exception error) when (error is StepException or ArgumentException)
        {
            throw Unreadable(error);
        }
    }

    public Outcome? RequiredOutcome() => Summary.Footer is { } footer ? Read<Outcome>(footer.Outcome) : null;

    public ValueTask DisposeAsync()
    {
        export?.Dispose();
        return journal?.DisposeAsync() ?? ValueTask.CompletedTask;
    }

    /// <summary>What the scenario reader would have refused, and JSON's types do not.</summary>
    private static string? FlawIn(DeviceSpec device) =>
        !BuiltIn.AndroidVersions.Contains(device.Android) ? $"It is for Android {device.Android}, which this release does not model."
        : device is not { Users: [0, ..], Abis: [_, ..] } ? "Its device lacks user 0 or an ABI."
        : device.Apks.Any(apk => apk.File is { Manifest: null, Defect: null }) ? "One of its APKs lacks a manifest."
        : device.SystemApps.Any(app => !device.Apks.Any(apk => apk.Name == app.Name)) ? "One of its system apps lacks an APK."
        : null;

    private T Read<T>(JsonElement json)
    {
        try
        {
            return json.Deserialize<T>(Json.Options) ?? throw new JsonException("It is null.");
        }
        catch (Exception error) when (error is JsonException or ArgumentException)
        {
            throw Unreadable(error);
        }
    }

    private T? IfReadable<T>(JsonElement json) where T : class
    {
        try
        {
            return Read<T>(json);
        }
        catch (Exception error) when (!IsOfThisModel && error is BadInputException or JournalException)
        {
            return null;
        }
    }

    private Exception Unreadable(Exception error) => Damaged($"Its scenario or outcome cannot be read: {error.Message}");

    private Exception Damaged(string cause) => export is null
        ? new JournalException(JournalTarget.WithoutPasswords(source), $"holds a damaged run, {Summary.Id}. {cause.TrimEnd('.')}")
        : new BadInputException(new(source, 1, 1), cause);
}
