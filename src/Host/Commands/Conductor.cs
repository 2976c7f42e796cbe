using PmsActors.Host.Cluster;

namespace PmsActors.Host;

/// <summary>Runs a search with its progress kept in the journal, and with workers if it was told to listen for them.</summary>
internal sealed class Conductor
{
    private readonly Commission commission;
    private readonly Terminal terminal;
    private readonly Ledger ledger;
    private readonly Checkpoints? checkpoints;

    public Conductor(Commission commission, Archive archive, Terminal terminal)
    {
        (this.commission, this.terminal) = (commission, terminal);
        ledger = new(commission.Job.Strategy, commission.Budget, commission.Resumed?.Balance) { IsShared = commission.Station is not null };
        checkpoints = archive.IsOff ? null : new(archive, commission.Resumed?.Id, commission.Job, ledger, terminal.Complain);
    }

    /// <summary>The id for --resume, if the search was cut off and can go on.</summary>
    public string? Unfinished => ledger.IsFinished ? null : checkpoints?.SavedId;

    /// <param name="things">What the search finds, in the plural.</param>
    public async Task<T> Search<T>(string things, Func<Budget, Ledger, T> search)
    {
        await using var leader = commission.Station is { } station ? new Leader(station, commission.Job, ledger, terminal.Complain) : null;
        await using var keeping = checkpoints?.Keep(atOnce: leader is not null);
        return terminal.WithProgress(things, progress => search(commission.Budget with { Progress = progress }, ledger));
    }

    /// <summary>Call it once the findings are stored. Until then the campaign is their only record.</summary>
    public Task Conclude() => checkpoints?.Conclude() ?? Task.CompletedTask;
}
