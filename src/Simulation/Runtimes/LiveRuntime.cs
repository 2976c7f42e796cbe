using Akka.Actor;
using Akka.Dispatch;
using PmsActors.Messages;

namespace PmsActors.Simulation;

/// <summary>
/// Runs actors on Akka's ordinary dispatcher, on real threads. A message is watched and put in its mailbox under one
/// lock, so the watched order is the order of arrival, and a <see cref="ControlledRuntime"/> can repeat it.
/// </summary>
/// <param name="system">An actor system to share with actors that are not loopers, or null for one of its own.</param>
internal sealed class LiveRuntime(ActorSystem? system = null) : Runtime(system, Dispatchers.DefaultDispatcherId)
{
    private readonly object gate = new();
    private readonly List<Member> members = [];
    private int inFlight;
    private int epoch;
    private long deliveriesWhenSettled;

    public override void Start(params ReadOnlySpan<(Member Actor, object Message)> starts)
    {
        lock (gate)
        {
            foreach (var (actor, message) in starts)
                Enqueue(actor, message, ActorRefs.NoSender);
        }
    }

    /// <summary>Sends a message on behalf of an actor that is no looper, such as a test's probe.</summary>
    public void Inject(IActorRef receiver, object message, IActorRef sender)
    {
        lock (gate)
            Deliver(sender.Path.Name, sender, Find(receiver)!, message);
    }

    public override void Settle()
    {
        lock (gate)
        {
            while (inFlight > 0)
                Monitor.Wait(gate);
            deliveriesWhenSettled = Deliveries;
        }

        ThrowIfFailed();
    }

    public override bool Tick()
    {
        if (Clock.Alarms.IsEmpty)
            return false;
        var firedIn = epoch;
        // The lock is let go between alarms, so that each races with whatever the others set off.
        foreach (var alarm in Advance())
        {
            lock (gate)
            {
                if (firedIn == epoch)
                    Deliver(alarm.Lane, alarm.Owner.Ref, alarm.Receiver, alarm);
            }
        }

        return true;
    }

    public override void SendLater(Member owner, IActorRef receiver, object message, TimeSpan delay)
    {
        lock (gate)
        {
            if (owner.Epoch == epoch)
                base.SendLater(owner, receiver, message, delay);
        }
    }

    public override void Cancel(Member owner, object message)
    {
        lock (gate)
            base.Cancel(owner, message);
    }

    public override void Rouse(Member member)
    {
        lock (gate)
        {
            if (member.Epoch == epoch)
                Deliver(member.Rousing.Name, member.Ref, member, GoOn.Value);
        }
    }

    public override void Handled()
    {
        lock (gate)
        {
            if (--inFlight == 0)
                Monitor.PulseAll(gate);
        }
    }

    protected override void Carry(Member sender, IActorRef receiver, object message)
    {
        lock (gate)
        {
            // A sender that has not reached the latest restart in its mailbox is a dead thread that is still running.
            if (sender.Epoch != epoch)
                return;
            if (Find(receiver) is { } member)
                Deliver(sender.Name, sender.Ref, member, message);
            else
                receiver.Tell(message, sender.Ref);
        }
    }

    protected override void Enrol(Member member, Action create)
    {
        lock (gate)
        {
            member.Epoch = epoch;
            create();
            members.Add(member);
        }
    }

    private void Deliver(string senderName, IActorRef sender, Member receiver, object sent)
    {
        if (Deliveries - deliveriesWhenSettled >= DeliveryLimit)
        {
            Fail(new EndlessScheduleException(DeliveryLimit));
            return;
        }

        Deliveries++;
        var message = sent is Alarm alarm ? alarm.Message : sent;
        Watcher?.Delivered(Now, senderName, receiver.Name, message);
        if (message is IRestart restart)
        {
            epoch++;
            Clock = Clock with { Alarms = [] };
            foreach (var member in members)
                Enqueue(member, new RestartNotice(restart), ActorRefs.NoSender);
        }

        Enqueue(receiver, message is IRestart ? message : sent, sender);
    }

    private void Enqueue(Member receiver, object message, IActorRef? sender)
    {
        inFlight++;
        receiver.Ref.Tell(message, sender);
    }
}
