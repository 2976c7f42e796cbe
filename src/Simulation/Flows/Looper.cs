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

    private readonly Action flowEnded;
    private readonly bool answersOutOfTurn;
    private Flow? flow;
    private Type? awaited;
    private Action? resume;
    private object? received;

    protected Looper(Member member)
    {
        Member = member;
        flowEnded = EndFlow;
        answersOutOfTurn = ((Delegate)AnswerOutOfTurn).Method.DeclaringType != typeof(Looper);
        member.Embody(this);
    }

    public Member Member { get; }

    public Inbox Inbox { get; } = new();

    public TimeSpan Now => Member.Runtime.Now;

    /// <summary>Whether it is in the middle of a message.</summary>
    public bool IsBusy => flow is not null;

    /// <summary>Whether it takes time over its messages for now, and so cannot be a relay.</summary>
    public virtual bool Dawdles => false;

    /// <summary>Whether its <see cref="Memory"/> still matters after a restart, as a disk's content does.</summary>
    public virtual bool OutlivesRestart => false;

    /// <summary>All that it remembers between messages, as one immutable value.</summary>
    public virtual object? Memory
    {
        get => null;
        set { }
    }

    /// <summary>Who sent the message being handled. Akka's own property moves on with every arrival, even a held one.</summary>
    protected new IActorRef Sender { get; private set; } = ActorRefs.Nobody;

    /// <summary>
    /// Whether a restart or a request out of turn can see it in mid-flow. The moment at which it goes on after a reply then
    /// matters, so that is a step of its own.
    /// </summary>
    private bool IsExposed => (answersOutOfTurn || OutlivesRestart) && !Member.IsRelay;

    private Causality? Causality => Member.Runtime.Causality;

    /// <summary>What the message would touch if it arrived now.</summary>
    public virtual Footprint FootprintOf(object message) => message switch
    {
        IHasFootprint known => known.Touches(),
        IPrompt => Footprint.ReadsAll,
        _ => Footprint.Everything,
    };

    public void Post(IActorRef receiver, object message) => Member.Runtime.Send(Member, receiver, message);

    public void PostDelayed(IActorRef receiver, object message, TimeSpan delay)
    {
        Causality?.Changing(Member, message);
        Member.Runtime.SendLater(Member, receiver, message, delay);
    }

    /// <summary>Takes back every equal message that this looper delayed to itself, even if it is due or queued by now.</summary>
    public void Withdraw(object message)
    {
        Causality?.Changing(Member, message);
        Member.Runtime.Cancel(Member, message);
        Inbox.Withdraw(message);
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
        Inbox.Clear();
        (flow, awaited, resume, Sender) = (null, null, null, ActorRefs.Nobody);
    }

    public void Restart(IRestart cause)
    {
        Abandon();
        Run(static (looper, cause) => looper.Restarted(cause), cause);
    }

    /// <summary>Passes on a request whose type of reply is no concern of this actor.</summary>
    protected PendingReply<object?> Relay(IActorRef receiver, object request)
    {
        Post(receiver, request);
        return new(this);
    }

    protected abstract Flow Handle(object message);

    /// <summary>Runs after a restart has dropped the queue, and before any new message.</summary>
    protected virtual Flow Restarted(IRestart cause) => Flow.Completed;

    /// <summary>
    /// Answers a request at once, even while parked: a field that others use without taking the lock. Whether it does so
    /// must depend on the type of the request alone.
    /// </summary>
    protected virtual Reply? AnswerOutOfTurn(object message) => null;

    /// <summary>Deals with an exception of the modelled system that no flow caught.</summary>
    protected virtual Flow Uncaught(Exception error) => throw SimulatorDefectException.From(error);

    /// <summary>Replies to the sender of the message being handled.</summary>
    protected Flow Answer(object? value)
    {
        Post(Sender, value is null ? Nothing : value is Done ? Acknowledged : new Reply(value));
        return Flow.Completed;
    }

    protected Flow Unexpected(object message) => throw new SimulatorDefectException($"{Member.Name} cannot handle {message.GetType().Name}.");

    protected sealed override void OnReceive(object message)
    {
        try
        {
            if (message is RestartNotice notice)
            {
                Member.Epoch++;
                Restart(notice.Cause);
            }
            else if (Inbox.Admit(message, base.Sender, Causality?.Arriving) is { } arrived)
            {
                Accept(arrived);
            }
        }
        catch (Exception error)
        {
            Member.Runtime.Fail(error);
        }

        Member.Runtime.Handled();
    }

    private void Accept(Held arrived)
    {
        if (arrived.Message.GetType() == awaited)
        {
            if (Receive(arrived))
                resume!();
        }
        else if (arrived.Message is Reply)
        {
            throw Rules.Unawaited(Member, arrived.Message);
        }
        else if (answersOutOfTurn && TryAnswerOutOfTurn(arrived))
        {
            return;
        }
        else if (IsBusy)
        {
            Inbox.Hold(arrived);
        }
        else
        {
            Begin(arrived);
        }

        while (!IsBusy && Inbox.TakeOldest() is { } held)
        {
            held.Arrival?.CheckFootprint();
            Begin(held);
        }
    }

    /// <summary>Takes what the flow waited for. False when the flow must still wait for a step of its own.</summary>
    private bool Receive(Held held)
    {
        held.Arrival?.Resume();
        awaited = null;
        if (held.Message is not GoOn)
            received = held.Message;
        if (held.Message is not IPrompt || !IsExposed)
            return true;
        awaited = typeof(GoOn);
        Member.Runtime.Rouse(Member);
        return false;
    }

    private bool TryAnswerOutOfTurn(Held arrived)
    {
        var interrupted = Sender;
        Sender = arrived.Sender;
        using var interruption = arrived.Arrival?.Interrupt();
        var reply = AnswerOutOfTurn(arrived.Message);
        Sender = interrupted;
        arrived.Arrival?.Offered(answered: reply is not null);
        if (reply is not null)
            Post(arrived.Sender, reply);
        return reply is not null;
    }

    private void Begin(Held held)
    {
        if (held.Message is IPrompt and not IRequest)
            throw Rules.Unawaited(Member, held.Message);
        Sender = held.Sender;
        held.Arrival?.Begin();
        Run(static (looper, message) => looper.Handle(message), held.Message);
        held.Arrival?.CheckFlow();
    }

    /// <summary>A method that is not async throws where an async one returns a failed flow. Both are treated alike.</summary>
    private void Run<T>(Func<Looper, T, Flow> start, T argument)
    {
        try
        {
            flow = start(this, argument);
        }
        catch (Exception error)
        {
            flow = Flow.Failed(error);
        }

        Follow(flow);
    }

    private void Follow(Flow started)
    {
        flow = started;
        if (started.IsCompleted)
            EndFlow();
        else
            started.OnCompleted(flowEnded);
    }

    private void EndFlow()
    {
        var error = flow!.Error;
        flow = null;
        if (error is IModelledException)
            Follow(Uncaught(error));
        else if (error is not null)
            Member.Runtime.Fail(error);
    }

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
        public bool IsCompleted => looper.Inbox.Take(typeof(T)) is { } held && looper.Receive(held);

        public PendingMessage<T> GetAwaiter() => this;

        public void OnCompleted(Action continuation) => (looper.awaited, looper.resume) = (looper.awaited ?? typeof(T), continuation);

        public T GetResult() => (T)looper.received!;
    }
}
