using Akka.Actor;
using Akka.Cluster;
using static Akka.Cluster.ClusterEvent;

namespace PmsActors.Host.Cluster;

/// <summary>Lends the ledger's batches to the cluster's members, and recalls them from a member that Akka reports lost.</summary>
internal sealed class Foreman : ReceiveActor, IWithTimers
{
    public const string Name = "foreman";

    /// <summary>The leader's own threads and its clock change the ledger too, and send no message.</summary>
    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(100);

    private readonly Welcome welcome;
    private readonly Ledger ledger;
    private readonly Action<string> tell;
    private readonly Dictionary<Address, IActorRef> welcomed = [];
    private readonly HashSet<Address> members = [], unreachable = [], refused = [];
    private readonly Dictionary<Seat, Batch> held = [];
    private readonly Dictionary<Seat, (IActorRef Asker, long Wish)> waiting = [];

    public Foreman(Job job, Ledger ledger, Action<string> tell)
    {
        (welcome, this.ledger, this.tell) = (new(Guid.NewGuid(), job), ledger, tell);

        Receive<Hello>(hello => Sender.Tell(Greet(hello.Release, Sender.Path.Address)));
        Receive<Pull>(pull => pull.Term != welcome.Term, _ => Sender.Tell(new Stranger()));
        Receive<Pull>(pull => Exchange(new(Sender.Path.Address, pull.Seat), pull));
        Receive<Failed>(failed => failed.Term == welcome.Term, failed => ledger.Fail(failed.ToException(Node.EndpointOf(Sender.Path.Address))));
        Receive<Look>(_ => Serve());

        Receive<IMemberEvent>(change => change.Member.HasRole(Worker.Role), change => Note(change.Member));
        Receive<ReachableMember>(
            back => Report(unreachable.Remove(back.Member.Address) && members.Contains(back.Member.Address), back.Member.Address, "answers again"));
        Receive<UnreachableMember>(
            lost => Recall(unreachable.Add(lost.Member.Address) && members.Contains(lost.Member.Address), lost.Member.Address, "does not answer"));
    }

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart()
    {
        Akka.Cluster.Cluster.Get(Context.System).Subscribe(Self, InitialStateAsEvents, typeof(IMemberEvent), typeof(IReachabilityEvent));
        Timers.StartPeriodicTimer(nameof(Look), new Look(), Glance);
    }

    /// <summary>A new foreman would know nothing of what is lent, so the search ends.</summary>
    protected override void PreRestart(Exception reason, object message) => ledger.Fail(reason);

    protected override void PostStop()
    {
        foreach (var batch in held.Values)
            ledger.Recall(batch.Ticket);
        DismissIfClosed();
    }

    private IWireMessage Greet(Release release, Address worker)
    {
        if (release != Release.Current)
        {
            Report(refused.Add(worker), worker, $"was refused: it runs {release}");
            return new Refused($"it runs {Release.Current}, and this worker runs {release}");
        }

        welcomed[worker] = Sender;
        return ledger.IsClosed ? new Dismissed() : welcome;
    }

    private void Exchange(Seat seat, Pull pull)
    {
        if (pull.Done is { } receipt && held.GetValueOrDefault(seat)?.Ticket == receipt.Ticket)
        {
            held.Remove(seat);
            ledger.Settle(receipt);
        }

        if (pull.Wish <= 0 || ledger.IsClosed)
            Sender.Tell(new Dismissed());
        else if (held.TryGetValue(seat, out var unheard))
            Sender.Tell(new Lent(unheard));
        else
            waiting[seat] = (Sender, pull.Wish);
        Serve();
    }

    /// <summary>Only a member is watched by the failure detector, so only a member gets work.</summary>
    private void Serve()
    {
        DismissIfClosed();
        foreach (var (seat, (asker, wish)) in waiting.Where(each => members.Contains(each.Key.Worker) && !unreachable.Contains(each.Key.Worker)).ToList())
        {
            if (ledger.Lend(wish) is not { } batch)
                return;
            waiting.Remove(seat);
            asker.Tell(new Lent(held[seat] = batch));
        }
    }

    private void DismissIfClosed()
    {
        if (!ledger.IsClosed)
            return;
        foreach (var worker in welcomed.Values)
            worker.Tell(new Dismissed());
        welcomed.Clear();
    }

    private void Note(Akka.Cluster.Member member)
    {
        var worker = member.Address;
        if (member.Status is MemberStatus.Joining or MemberStatus.WeaklyUp or MemberStatus.Up)
            Report(members.Add(worker), worker, "joined");
        else if (members.Remove(worker))
            Recall(isNews: true, worker, member.Status is MemberStatus.Leaving or MemberStatus.Exiting ? "left" : "was given up");
        if (member.Status is MemberStatus.Removed)
        {
            unreachable.Remove(worker);
            welcomed.Remove(worker);
        }
    }

    private void Recall(bool isNews, Address worker, string why)
    {
        var lost = held.Where(each => each.Key.Worker == worker).ToList();
        foreach (var (seat, batch) in lost)
        {
            held.Remove(seat);
            ledger.Recall(batch.Ticket);
        }

        foreach (var seat in waiting.Keys.Where(seat => seat.Worker == worker).ToList())
            waiting.Remove(seat);
        Report(isNews, worker, lost.Count > 0 ? $"{why}; its work will be done again" : why);
    }

    private void Report(bool isNews, Address worker, string what)
    {
        if (isNews && !ledger.IsClosed)
            tell($"worker {Node.EndpointOf(worker)} {what}");
    }

    /// <summary>One thread of one worker.</summary>
    private sealed record Seat(Address Worker, int Number);

    private sealed record Look;
}
