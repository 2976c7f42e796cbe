using Akka.Actor;

namespace PmsActors.Host.Journal.Campaigns;

/// <summary>One campaign's place in a journal. It takes one call at a time.</summary>
internal sealed class CampaignLog(RecordStore store, string id)
{
    /// <summary>Sets a campaign's persistence id apart from a run's.</summary>
    public const string Prefix = "campaign-";

    private (IActorRef Actor, Task<object> Failure)? life;

    public string Id => id;

    public Task Save(Checkpoint checkpoint) => Ask(checkpoint);

    public async Task<Checkpoint> Latest() => await Ask(new CampaignActor.Recall()) as Checkpoint ?? throw Damaged();

    public Task Delete() => store.Query(catalog => catalog.Delete([Prefix + id]));

    public JournalException Damaged() => new(store.Name, $"is damaged: the progress of campaign {id} cannot be read");

    /// <summary>After a failure a new actor recovers, so a database that comes back is used again.</summary>
    private Task<object> Ask(object request) => store.WithPlugin(async plugin =>
    {
        if (life is null || life.Value.Failure.IsCompleted)
        {
            var (name, failure) = (Prefix + id, new TaskCompletionSource<object>(TaskCreationOptions.RunContinuationsAsynchronously));
            life = (plugin.Start(Props.Create(() => new CampaignActor(name, failure))), failure.Task);
        }

        return await await Task.WhenAny(life.Value.Actor.Ask<object>(request, PersistencePlugin.Silence), life.Value.Failure);
    });
}
