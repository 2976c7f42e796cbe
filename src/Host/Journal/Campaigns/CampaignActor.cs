using System.Text.Json;
using Akka.Actor;
using Akka.Persistence;

namespace PmsActors.Host.Journal.Campaigns;

/// <summary>A campaign as it stood at one moment. Each is complete in itself.</summary>
internal sealed record Checkpoint(JsonElement Campaign);

/// <summary>
/// A campaign's progress, as a persistent actor. It persists each <see cref="Checkpoint"/> that it is told and then
/// deletes the one before, so a campaign of any length takes the same room. Every request is answered with the latest.
/// </summary>
internal sealed class CampaignActor : ReceivePersistentActor
{
    private readonly TaskCompletionSource<object> failure;
    private object latest = Unreadable.Missing;

    /// <param name="failure">Gets the cause when the database fails, which stops the actor.</param>
    public CampaignActor(string persistenceId, TaskCompletionSource<object> failure)
    {
        (PersistenceId, this.failure) = (persistenceId, failure);
        JournalPluginId = PersistencePlugin.PluginId;
        SnapshotPluginId = "akka.persistence.no-snapshot-store";
        IActorRef asker = ActorRefs.Nobody;

        Recover<Checkpoint>(checkpoint => latest = checkpoint);
        Recover<Unreadable>(damage => latest = damage);
        Command<Recall>(_ => Sender.Tell(latest));
        Command<Checkpoint>(checkpoint => Persist(checkpoint, _ =>
        {
            (latest, asker) = (checkpoint, Sender);
            DeleteMessages(LastSequenceNr - 1);
        }));
        // A checkpoint that could not be deleted goes with the next.
        Command<object>(reply => reply is DeleteMessagesSuccess or DeleteMessagesFailure, _ => asker.Tell(latest));
    }

    public override string PersistenceId { get; }

    public override Recovery Recovery => new(SnapshotSelectionCriteria.None);

    protected override void OnPersistFailure(Exception cause, object @event, long sequenceNr) => failure.TrySetException(cause);

    protected override void OnRecoveryFailure(Exception reason, object? message = null) => failure.TrySetException(reason);

    protected override void OnPersistRejected(Exception cause, object @event, long sequenceNr)
    {
        failure.TrySetException(cause);
        Context.Stop(Self);
    }

    internal sealed record Recall;
}
