using System.Diagnostics;
using PmsActors.Host.Journal;
using PmsActors.Host.Journal.Campaigns;

namespace PmsActors.Host;

/// <summary>Saves a search's progress while it runs. A journal that fails does not stop the search, and is tried again.</summary>
/// <param name="resumed">The id of the campaign that is being resumed.</param>
internal sealed class Checkpoints(Archive archive, string? resumed, Job job, Ledger ledger, Action<string> tell)
{
    /// <summary>The pause after a save is this many times as long as the save, if that is more than <see cref="Pause"/>.</summary>
    private const int Thrift = 10;

    /// <summary>A search that ends sooner saves nothing.</summary>
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(2), LongestPause = TimeSpan.FromSeconds(30);

    private readonly CampaignLog log = archive.Campaign(resumed ?? RunId.Random());
    private bool isFailing;

    /// <summary>Null until the journal has the campaign.</summary>
    public string? SavedId { get; private set; } = resumed;

    private string ResumeCommand => archive.Command($"{job.Verb()} --resume {log.Id}");

    /// <summary>Saves until it is disposed, and then once more if the search was cut off.</summary>
    public IAsyncDisposable Keep(bool atOnce) => new Keeping(this, atOnce ? TimeSpan.Zero : Pause);

    /// <summary>Forgets a campaign that has finished, or says how to go on with one that has not.</summary>
    public async Task Conclude()
    {
        if (SavedId is not null && ledger.IsFinished)
            await Trying(log.Delete);
        else if (SavedId is not null)
            tell($"The search was cut off. To go on: {ResumeCommand}");
    }

    private async Task SaveUntil(TimeSpan pause, CancellationToken end)
    {
        for (var isFirst = true; await Passes(pause, end) && (SavedId is not null || !ledger.IsFinished); isFirst = false)
        {
            var (isNew, clock) = (SavedId is null, Stopwatch.StartNew());
            if (await Save() && isNew)
                tell($"campaign {log.Id}; if it is cut off: {ResumeCommand}");
            // The first save is slow only because it starts the journal.
            pause = isFirst ? Pause : new(Math.Clamp(Thrift * clock.Elapsed.Ticks, Pause.Ticks, LongestPause.Ticks));
        }

        if (ledger.WasInterrupted)
            await Save();
    }

    private static async Task<bool> Passes(TimeSpan time, CancellationToken end)
    {
        await Task.Delay(time, end).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ForceYielding);
        return !end.IsCancellationRequested;
    }

    private Task<bool> Save() => Trying(async () =>
    {
        await log.Save(new(Json.ToElement(new SavedCampaign(log.Id, Release.Current, job, ledger.Balance))));
        SavedId = log.Id;
    });

    private async Task<bool> Trying(Func<Task> write)
    {
        try
        {
            await write();
            if (isFailing)
                tell("The journal works again.");
            isFailing = false;
        }
        catch (JournalException failure)
        {
            if (!isFailing)
                tell($"Warning: the campaign's progress is not being saved. {failure.Message}");
            isFailing = true;
        }

        return !isFailing;
    }

    private sealed class Keeping : IAsyncDisposable
    {
        private readonly CancellationTokenSource end = new();
        private readonly Task saving;

        public Keeping(Checkpoints checkpoints, TimeSpan first) => saving = checkpoints.SaveUntil(first, end.Token);

        public async ValueTask DisposeAsync()
        {
            await end.CancelAsync();
            await saving;
            end.Dispose();
        }
    }
}
