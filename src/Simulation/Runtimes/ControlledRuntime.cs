using Akka.Actor;
using PmsActors.Messages;

namespace PmsActors.Simulation;

/// <summary>
/// Runs actors on the caller's thread, one step at a time. A step is the oldest message of the outbox that the strategy
/// picks, followed by the replies that it sets free.
/// </summary>
internal sealed class ControlledRuntime : Runtime
{
    private readonly ControlledDispatcher dispatcher;
    private readonly Dictionary<IActorRef, Member> members = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<(Member, TimeSpan), Outbox> lanes = [];

    /// <summary>The outboxes that hold something, in the order they came to. That order depends on this run alone.</summary>
    private readonly List<Outbox> ready = [];
    private readonly List<Member> dirty = [];
    private Snapshot? restored;
    private long lastDelivery;

    public ControlledRuntime() : base(null, ControlledDispatcher.Name)
    {
        dispatcher = (ControlledDispatcher)System.Dispatchers.Lookup(ControlledDispatcher.Name);
        dispatcher.Hold = Hold;
    }

    public IStrategy Strategy
    {
        get;
        set
        {
            field = value;
            Causality = (value as ICausalStrategy)?.Causality;
        }
    } = OldestFirst.Instance;

    /// <summary>Whether the strategy gave up on this run. Nothing moves until the next <see cref="Restore"/>.</summary>
    public bool IsAbandoned { get; private set; }

    /// <summary>The outboxes that <see cref="Step"/> can take from.</summary>
    public IReadOnlyList<Outbox> Ready => ready;

    public TimeSpan? NextAlarm => Clock.Alarms.IsEmpty ? null : Clock.Alarms.Min(alarm => alarm.Due);

    public override void Start(params ReadOnlySpan<(Member Actor, object Message)> starts)
    {
        foreach (var (actor, message) in starts)
            Hand(actor, new Envelope(message, ActorRefs.NoSender));
    }

    public override void Settle()
    {
        lastDelivery = Deliveries + DeliveryLimit;
        DeliverPrompts();
        while (ready.Count > 0 && !IsAbandoned)
        {
            if (Strategy.Choose(ready) is not { } chosen)
            {
                IsAbandoned = true;
                break;
            }

            Causality?.BeginStep(chosen);
            Deliver(chosen);
            DeliverPrompts();
            Causality?.EndStep();
        }

        Causality?.Fence();
    }

    /// <summary>One step, for a caller that has other things to do between steps and so cannot <see cref="Settle"/>.</summary>
    public void Step(Outbox chosen)
    {
        lastDelivery = Deliveries + DeliveryLimit;
        Deliver(chosen);
        DeliverPrompts();
    }

    /// <summary>Moves the clock to a moment that need not be an alarm's, and sets off those that are due by then.</summary>
    public void PassTime(TimeSpan until)
    {
        while (NextAlarm <= until)
            Tick();
        Clock = Clock with { Now = until };
    }

    /// <summary>Makes the member's alarms due now, as a signal ends a sleep.</summary>
    public void Interrupt(Member member) =>
        Clock = Clock with { Alarms = Clock.Alarms.Select(alarm => alarm.Owner == member ? alarm with { Due = Now } : alarm) };

    /// <summary>Stops actors that nobody will write to again. No snapshot from before can be restored afterwards.</summary>
    public void Retire(IReadOnlySet<Member> retired)
    {
        foreach (var member in retired)
        {
            members.Remove(member.Ref);
            Remove(member);
        }

        dirty.RemoveAll(retired.Contains);
        foreach (var unused in lanes.Where(lane => lane.Value.Letters.Count == 0).ToList())
            lanes.Remove(unused.Key);
    }

    public override bool Tick()
    {
        if (Clock.Alarms.IsEmpty || IsAbandoned)
            return false;
        foreach (var alarm in Advance())
        {
            MarkDirty(alarm.Owner);
            if (!lanes.TryGetValue((alarm.Owner, alarm.Delay), out var lane))
                lanes[(alarm.Owner, alarm.Delay)] = lane = new Outbox(alarm.Lane);
            Enqueue(lane, new Letter(alarm.Receiver, new Envelope(alarm, alarm.Owner.Ref), IsPrompt: false, Known: null));
        }

        return true;
    }

    public override void Rouse(Member member) =>
        Enqueue(member.Rousing, new Letter(member, new Envelope(GoOn.Value, member.Ref), IsPrompt: false, Causality?.KnownTo(member)));

    public override IEnumerable<Member> Parked() => dirty.Exists(member => member.Looper.IsBusy) ? base.Parked() : [];

    /// <summary>Remembers a moment at which no actor is in the middle of a message.</summary>
    public Snapshot Save()
    {
        if (ready.Count > 0 || Parked().Any())
            throw new SimulatorDefectException("A snapshot was taken while work was in progress.");
        var snapshot = new Snapshot(Clock, Members.ToDictionary(member => member, member => member.Looper.Memory));
        MarkClean(snapshot);
        return snapshot;
    }

    public void Restore(Snapshot snapshot)
    {
        DropLetters();
        foreach (var member in snapshot == restored ? dirty : Members)
        {
            member.Looper.Abandon();
            member.Looper.Memory = snapshot.Memories.GetValueOrDefault(member, member.FirstMemory);
        }

        MarkClean(snapshot);
        (Clock, IsAbandoned, Strategy) = (snapshot.Clock, false, OldestFirst.Instance);
    }

    protected override void Carry(Member sender, IActorRef receiver, object message)
    {
        // Checked here, because Akka swallows whatever a dispatcher throws.
        if (!IsPrompt(sender, message))
            Causality?.Changing(sender, message);
        receiver.Tell(message, sender.Ref);
    }

    protected override void Enrol(Member member, Action create)
    {
        create();
        members[member.Ref] = member;
        member.FirstMemory = member.Looper.Memory;
    }

    private static bool IsPrompt(Member sender, object message) => Letter.IsAwaited(message) || (sender.IsRelay && message is not IRestart);

    private void Hold(IActorRef receiver, Envelope envelope)
    {
        var sender = members[envelope.Sender];
        Enqueue(sender.Outbox, new Letter(members[receiver], envelope, IsPrompt(sender, envelope.Message), Causality?.KnownTo(sender)));
    }

    private void Enqueue(Outbox outbox, Letter letter)
    {
        if (outbox.Letters.Count == 0)
            ready.Add(outbox);
        outbox.Letters.Enqueue(letter);
    }

    private void DeliverPrompts()
    {
        if (Strategy.ChoosesPrompts)
            return;
        for (var index = ready.Count - 1; index >= 0; index--)
        {
            if (!ready[index].Letters.Peek().IsPrompt)
                continue;
            Deliver(ready[index]);
            index = ready.Count;
        }
    }

    private void Deliver(Outbox outbox)
    {
        if (Deliveries == lastDelivery)
            throw new EndlessScheduleException(DeliveryLimit);
        var letter = outbox.Letters.Dequeue();
        if (outbox.Letters.Count == 0)
            ready.Remove(outbox);
        Deliveries++;
        var message = letter.Message;
        Watcher?.Delivered(Now, outbox.Name, letter.Receiver.Name, message);
        Causality?.Delivering(outbox, letter);
        if (message is not Reply && message is IRestart restart)
        {
            RestartAll(restart);
            // The restart made its receiver forget the alarm that it may have come in.
            Hand(letter.Receiver, new Envelope(restart, letter.Envelope.Sender));
        }
        else
        {
            Hand(letter.Receiver, letter.Envelope);
        }
    }

    private void Hand(Member receiver, Envelope envelope)
    {
        MarkDirty(receiver);
        dispatcher.Release(receiver.Ref, envelope);
        ThrowIfFailed();
    }

    private void RestartAll(IRestart cause)
    {
        DropLetters();
        Clock = Clock with { Alarms = [] };
        foreach (var member in Members)
        {
            MarkDirty(member);
            member.Looper.Restart(cause);
        }
    }

    private void DropLetters()
    {
        foreach (var outbox in ready)
            outbox.Letters.Clear();
        ready.Clear();
    }

    private void MarkDirty(Member member)
    {
        if (!member.IsDirty)
            dirty.Add(member);
        member.IsDirty = true;
    }

    private void MarkClean(Snapshot snapshot)
    {
        foreach (var member in dirty)
            member.IsDirty = false;
        dirty.Clear();
        restored = snapshot;
    }
}

/// <summary>Every actor's memory, and the clock. An actor created later goes back to its initial state.</summary>
internal sealed class Snapshot(VirtualClock clock, Dictionary<Member, object?> memories)
{
    public VirtualClock Clock { get; } = clock;

    public Dictionary<Member, object?> Memories { get; } = memories;
}
