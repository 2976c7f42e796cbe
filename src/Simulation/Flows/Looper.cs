using Akka.Actor;
using PmsActors.Messages;

namespace PmsActors.Simulation;

/// <summary>
/// An actor that behaves like a thread with a message queue. It handles one message to its end before it takes the
/// next. While its flow is parked in <see cref="Call"/> or <see cref="Next"/>, other messages wait in arrival order.
/// </summary>
internal abstract class Looper : UntypedActor
{
    private static readonly Reply Nothing = new(null), Acknowledged = new(Done.Value);

    private readonly List<Held> queue = [];
    private readonly List<object> withdrawn = [];
    private readonly Action flowEnded;
    private Flow? flow;
    private IActorRef caller = ActorRefs.Nobody;
    private Type? awaited;
    private Action? resume;
    private object? received;

    protected Looper(Member member)
    {
        Member = member;
        flowEnded = EndFlow;
        member.Embody(this);
    }

    public Member Member { get; }

    public TimeSpan Now => Member.Runtime.Now;

    /// <summary>Whether it is in the middle of a message.</summary>
    public bool IsBusy => flow is not null;

    /// <summary>Whether what it has been told still matters after a restart, as a disk's content does.</summary>
    public virtual bool OutlivesRestart => false;

    /// <summary>All that it remembers between messages, as one immutable value.</summary>
    public virtual object? Memory
    {
        get => null;
        set { }
    }

    /// <summary>What the message would touch if it arrived now.</summary>
    public virtual Footprint FootprintOf(object message) => message is IHasFootprint known ? known.Touches() : Footprint.Everything;

    public void Post(IActorRef receiver, object message) => Member.Runtime.Send(Member, receiver, message);

    public void PostDelayed(IActorRef receiver, object message, TimeSpan delay) => Member.Runtime.SendLater(Member, receiver, message, delay);

    /// <summary>Takes back a message that this looper delayed to itself, even if it is due or queued by now.</summary>
    public void Withdraw(object message)
    {
        if (!Member.Runtime.Cancel(Member, message))
            withdrawn.Add(message);
    }

    /// <summary>Sends a request and parks until the reply, like a blocking call.</summary>
    public PendingReply<T> Call<T>(IActorRef receiver, IRequest<T> request)
    {
        Post(receiver, request);
        return new(this);
    }

    /// <summary>Parks until a message of this type is in the queue, and takes it out of turn.</summary>
    public PendingMessage<T> Next<T>() => new(this);

    public async Flow Sleep(TimeSpan duration)
    {
        PostDelayed(Member.Ref, new WakeUp(), duration);
        await Next<WakeUp>();
    }

    /// <summary>Drops the flow in progress, without running its <c>finally</c> blocks, and everything that waits behind it.</summary>
    public void Abandon()
    {
        queue.Clear();
        withdrawn.Clear();
        (flow, awaited, resume) = (null, null, null);
    }

    public void Restart(IRestart cause)
    {
        Abandon();
        Follow(Restarted(cause));
    }

    protected abstract Flow Handle(object message);

    /// <summary>Runs after a restart has dropped the queue, and before any new message.</summary>
    protected virtual Flow Restarted(IRestart cause) => Flow.Completed;

    /// <summary>Answers a request at once, even while parked: a field that others use without taking the lock.</summary>
    protected virtual Reply? AnswerOutOfTurn(object message) => null;

    /// <summary>Deals with an exception of the modelled system that no flow caught.</summary>
    protected virtual Flow Uncaught(Exception error) => throw SimulatorDefectException.From(error);

    /// <summary>Replies to the sender of the message being handled.</summary>
    protected Flow Answer(object? value)
    {
        Post(caller, value is null ? Nothing : value is Done ? Acknowledged : new Reply(value));
        return Flow.Completed;
    }

    protected Flow Unexpected(object message) => throw new SimulatorDefectException($"{Member.Name} cannot handle {message.GetType().Name}.");

    protected sealed override void OnReceive(object message)
    {
        try
        {
            Accept(message);
        }
        catch (Exception error)
        {
            Member.Runtime.Fail(error);
        }

        Member.Runtime.Handled();
    }

    private void Accept(object message)
    {
        var cause = Member.Runtime.Causality?.Arriving;
        if (message.GetType() == awaited)
        {
            var continuation = resume!;
            (received, awaited, resume) = (message, null, null);
            cause?.ResumeIn(Member);
            continuation();
        }
        else if (message is RestartNotice notice)
        {
            Member.Epoch++;
            Restart(notice.Cause);
        }
        else if (AnswerOutOfTurn(message) is { } reply)
        {
            using (cause?.InterruptIn(Member))
                Post(Sender, reply);
        }
        else if (IsBusy)
        {
            queue.Add(new(message, Sender, cause));
        }
        else
        {
            Begin(new(message, Sender, cause));
        }

        while (!IsBusy && queue.Count > 0)
            Begin(Take(0));
    }

    private void Begin(Held held)
    {
        if (withdrawn.Count > 0 && withdrawn.Remove(held.Message))
            return;
        caller = held.Sender;
        held.Cause?.BeginIn(Member);
        Follow(Handle(held.Message));
    }

    private void Follow(Flow started)
    {
        flow = started;
        if (started.IsCompleted)
            EndFlow();
        else
            started.OnCompleted(flowEnded);
    }

    /// <summary>Runs inside the flow's own machinery, where a throw would be taken for the flow's.</summary>
    private void EndFlow()
    {
        var error = flow!.Error;
        flow = null;
        if (error is IModelledException)
            Follow(Uncaught(error));
        else if (error is not null)
            Member.Runtime.Fail(error);
    }

    private Held Take(int index)
    {
        var held = queue[index];
        queue.RemoveAt(index);
        return held;
    }

    private bool TryTake(Type type)
    {
        for (var index = 0; index < queue.Count; index++)
        {
            if (queue[index].Message.GetType() != type)
                continue;
            var held = Take(index);
            received = held.Message;
            held.Cause?.ResumeIn(Member);
            return true;
        }

        return false;
    }

    private readonly record struct Held(object Message, IActorRef Sender, Arrival? Cause);

    internal readonly struct PendingReply<T>(Looper looper) : IPause
    {
        public bool IsCompleted => false;

        public PendingReply<T> GetAwaiter() => this;

        public void OnCompleted(Action continuation) => (looper.awaited, looper.resume) = (typeof(Reply), continuation);

        public T GetResult() => ((Reply)looper.received!).Value switch
        {
            Exception error => throw error,
            var value => (T)value!,
        };
    }

    internal readonly struct PendingMessage<T>(Looper looper) : IPause
    {
        public bool IsCompleted => looper.TryTake(typeof(T));

        public PendingMessage<T> GetAwaiter() => this;

        public void OnCompleted(Action continuation) => (looper.awaited, looper.resume) = (typeof(T), continuation);

        public T GetResult() => (T)looper.received!;
    }
}

/// <summary>A looper whose memory is one immutable value, so that a snapshot of it is free.</summary>
internal abstract class Looper<TState>(Member member, TState initial) : Looper(member) where TState : class?
{
    private readonly TState initial = initial;

    public TState State { get; set; } = initial;

    public sealed override object? Memory
    {
        get => State;
        set => State = (TState?)value ?? initial;
    }

    protected override Flow Restarted(IRestart cause)
    {
        if (!OutlivesRestart)
            State = initial;
        return Flow.Completed;
    }
}

internal sealed record WakeUp;

/// <summary>Tells a looper on real threads where in its mailbox a restart fell.</summary>
internal sealed record RestartNotice(IRestart Cause);
