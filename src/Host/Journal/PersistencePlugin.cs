using System.Collections.Immutable;
using Akka.Actor;
using Akka.Configuration;
using Akka.Persistence;
using Akka.Persistence.Sql;
using Akka.Persistence.Sql.Config;
using LinqToDB;

namespace PmsActors.Host.Journal;

/// <summary>
/// Akka.Persistence.Sql in an actor system of its own. It is spoken to in Akka's journal protocol, because a
/// persistent actor can only recover all of its events at once, and a run may be too long for that.
/// </summary>
internal sealed class PersistencePlugin : IAsyncDisposable
{
    public const string PluginId = "akka.persistence.journal.sql";

    /// <summary>The plugin reports its own failures. This is for the case that it has died and cannot.</summary>
    public static readonly TimeSpan Silence = TimeSpan.FromMinutes(2);

    private readonly ActorSystem system;
    private readonly IActorRef journal;

    public PersistencePlugin(DataOptions database)
    {
        var settings = ConfigurationFactory.FromResource<PersistencePlugin>("journal.conf")
            .WithFallback(SqlPersistence.DefaultConfiguration);
        var connections = new DataOptionsSetup(database.UseInterceptor(new RunSerializer.ClaimEveryRow()));

        system = ActorSystem.Create("journal", BootstrapSetup.Create().WithConfig(settings).And(connections));
        journal = Persistence.Instance.Apply(system).JournalFor(PluginId);
    }

    /// <summary>Commits the records in one transaction, numbered from <paramref name="first"/>. Returns the next number.</summary>
    public async Task<long> Write(string run, long first, IEnumerable<object> records)
    {
        var write = new AtomicWrite(records
            .Select(IPersistentRepresentation (record, index) => new Persistent(record, first + index, run))
            .ToImmutableList());
        await Request(replyTo => new WriteMessages([write], replyTo, actorInstanceId: 0));
        return write.HighestSequenceNr + 1;
    }

    /// <summary>The records that exist in a range of sequence numbers, by number.</summary>
    public async Task<Dictionary<long, object>> Replay(string run, long first, long last)
    {
        var replayed = await Request(replyTo => new ReplayMessages(first, last, max: long.MaxValue, run, replyTo));
        return replayed.ToDictionary(record => record.SequenceNr, record => record.Payload);
    }

    public IActorRef Start(Props persistentActor) => system.ActorOf(persistentActor);

    public async ValueTask DisposeAsync() => await system.Terminate();

    private async Task<List<IPersistentRepresentation>> Request(Func<IActorRef, IJournalRequest> request)
    {
        var answer = new TaskCompletionSource<List<IPersistentRepresentation>>(TaskCreationOptions.RunContinuationsAsynchronously);
        var listener = system.ActorOf(Props.Create(() => new Listener(answer)));
        try
        {
            journal.Tell(request(listener), listener);
            return await answer.Task.WaitAsync(Silence);
        }
        finally
        {
            system.Stop(listener);
        }
    }

    /// <summary>Gathers the many replies to one request into one answer.</summary>
    private sealed class Listener : ReceiveActor
    {
        public Listener(TaskCompletionSource<List<IPersistentRepresentation>> answer)
        {
            List<IPersistentRepresentation> replayed = [];
            Receive<ReplayedMessage>(reply => replayed.Add(reply.Persistent));
            Receive<RecoverySuccess>(_ => answer.TrySetResult(replayed));
            Receive<ReplayMessagesFailure>(reply => answer.TrySetException(reply.Cause));

            // WriteMessagesSuccessful is sent for a rejected write too, so only a record's own reply proves a commit.
            // The write is atomic, so the first of those speaks for all.
            Receive<WriteMessageSuccess>(_ => answer.TrySetResult([]));
            Receive<WriteMessageRejected>(reply => answer.TrySetException(reply.Cause));
            Receive<WriteMessagesFailed>(reply => answer.TrySetException(reply.Cause));
        }
    }
}
