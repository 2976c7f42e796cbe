using System.Text.Json;

namespace PmsActors.Host.Journal;

/// <summary>All that is needed to run a scenario again after its files are gone.</summary>
/// <param name="Name">The scenario's name.</param>
/// <param name="Source">What made the run: "run", "live", "explore" or "stress".</param>
internal sealed record RunHeader(
    string Model, string Name, string? Title, string Android, long? Seed, string Source, DateTimeOffset Created, JsonElement Scenario);

/// <summary>One delivery.</summary>
/// <param name="Time">Virtual milliseconds.</param>
/// <param name="Detail">Whether the default timeline hides it.</param>
internal sealed record RunEvent(int Step, long Time, string Sender, string Receiver, string Message, bool Detail, JsonElement Fields);

internal sealed record RunFooter(string Fingerprint, int Deliveries, IReadOnlyList<string> Violations, JsonElement Outcome);

/// <summary>A stored run without its deliveries. One that has no footer is incomplete.</summary>
internal sealed record RunSummary(string Id, RunHeader Header, RunFooter? Footer);

/// <param name="Id">The run's id in this journal.</param>
/// <param name="ExportedId">Its id in the file. The two differ when another run had that one.</param>
/// <param name="AlreadyStored">Whether the journal held all of it before.</param>
internal sealed record ImportedRun(string Id, string ExportedId, bool AlreadyStored);
