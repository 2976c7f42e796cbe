using System.Collections.Concurrent;
using Akka.Actor;
using Akka.Configuration;
using PmsActors.Messages;

namespace PmsActors.Simulation;

/// <summary>Sees every delivery of a run, in order.</summary>
internal interface IWatcher
{
    void Delivered(TimeSpan time, string sender, string receiver, object message);
}

/// <summary>What loopers run on: an actor system, a virtual clock, and a rule for when messages arrive.</summary>
internal abstract class Runtime : IDisposable
{
    private readonly ConcurrentDictionary<string, Member> byName = new();
    private readonly ConcurrentDictionary<IActorRef, Member> byRef = new(ReferenceEqualityComparer.Instance);
    private readonly Lock spawning = new();
    private readonly IActorContext root;
    private readonly string dispatcher;
    private readonly bool ownsSystem;
    private Member[]? sorted;
    private Exception? defect;

    protected Runtime(ActorSystem? system, string dispatcher)
    {
        this.dispatcher = dispatcher;
        ownsSystem = system is null;
        System = system ?? ActorSystem.Create("pms", AkkaSettings());
        // Top-level actors start asynchronously, so everything lives under one that has finished starting.
        var started = new TaskCompletionSource<IActorContext>(TaskCreationOptions.RunContinuationsAsynchronously);
        System.ActorOf(Props.Create(() => new Root(started)));
        root = started.Task.GetAwaiter().GetResult();
    }

    public TimeSpan Now => Clock.Now;

    public long Deliveries { get; protected set; }

    /// <summary>The most deliveries that one <see cref="Settle"/> or <see cref="RunToEnd"/> may take.</summary>
    public int DeliveryLimit { get; set; } = int.MaxValue;

    public IWatcher? Watcher { get; set; }

    /// <summary>Replaces messages as they are sent, or drops them by returning null. It is how tests plant defects.</summary>
    public Func<object, object?>? Tamper { get; set; }

    /// <summary>Set while a strategy needs to know which step led to which.</summary>
    public Causality? Causality { get; protected set; }

    protected ActorSystem System { get; }

    protected VirtualClock Clock { get; set; }

    /// <summary>By name, because the order of creation depends on what ran here before.</summary>
    public IEnumerable<Member> Members => sorted ??= [.. byName.Values.OrderBy(member => member.Name, StringComparer.Ordinal)];

    public Member this[string name] => byName[name];

    /// <summary>The actor of this name, which is created on first use.</summary>
    public Member Spawn(string name, Func<Member, Looper> create)
    {
        if (byName.TryGetValue(name, out var member))
            return member;
        lock (spawning)
        {
            if (byName.TryGetValue(name, out member))
                return member;
            member = new Member(this, name);
            Enrol(member, () => member.Ref = root.ActorOf(Props.CreateBy(new Producer(member, create)).WithDispatcher(dispatcher)));
            byRef[member.Ref] = member;
            sorted = null;
            return byName[name] = member;
        }
    }

    /// <summary>As <see cref="Spawn(string, Func{Member, Looper})"/>, without a closure for the common case that the actor exists.</summary>
    public Member Spawn<T>(string name, T argument, Func<Member, T, Looper> create) =>
        byName.TryGetValue(name, out var member) ? member : Spawn(name, Binding(create, argument));

    /// <summary>Hands each actor a message from outside, all at the same moment.</summary>
    public abstract void Start(params ReadOnlySpan<(Member Actor, object Message)> starts);

    /// <summary>Delivers until nothing more can be delivered without moving the clock.</summary>
    public abstract void Settle();

    /// <summary>Moves the clock to the next alarm and sets it off. False when none is left.</summary>
    public abstract bool Tick();

    /// <summary>The actors that are in the middle of a message. Ask only when settled.</summary>
    public virtual IEnumerable<Member> Parked() => Members.Where(member => member.Looper.IsBusy);

    public void RunToEnd()
    {
        var before = Deliveries;
        do
        {
            Settle();
            if (Deliveries - before > DeliveryLimit)
                throw new EndlessScheduleException(DeliveryLimit);
        }
        while (Tick());
    }

    public void Send(Member sender, IActorRef receiver, object message)
    {
        if ((Tamper is null ? message : Tamper(message)) is { } sent)
            Carry(sender, receiver, sent);
    }

    public virtual void SendLater(Member owner, IActorRef receiver, object message, TimeSpan delay) =>
        Clock = Clock.Set(owner, byRef[receiver], message, delay);

    /// <summary>Removes the owner's alarms for this message that have not gone off.</summary>
    public virtual void Cancel(Member owner, object message) => Clock = Clock.Cancel(owner, message);

    /// <summary>Sends the member a <see cref="GoOn"/>.</summary>
    public abstract void Rouse(Member member);

    /// <summary>An actor has finished with one message from its mailbox.</summary>
    public virtual void Handled()
    {
    }

    public void Fail(Exception error) => Interlocked.CompareExchange(ref defect, error, null);

    public void Dispose()
    {
        // Nothing is left to flush, and an orderly shutdown would only keep the caller waiting.
        if (ownsSystem)
            _ = System.Terminate();
    }

    protected abstract void Carry(Member sender, IActorRef receiver, object message);

    /// <summary>Creates the member's actor, with whatever must happen around that.</summary>
    protected abstract void Enrol(Member member, Action create);

    /// <summary>Moves the clock to the next alarm. The actors are at rest, so each can safely be told which of its own are coming.</summary>
    protected Seq<Alarm> Advance()
    {
        (Clock, var due) = Clock.Advance();
        foreach (var alarm in due)
            if (alarm.IsOwn)
                alarm.Owner.Looper.Inbox.Expect(alarm);
        return due;
    }

    protected void Remove(Member member)
    {
        byName.TryRemove(member.Name, out _);
        byRef.TryRemove(member.Ref, out _);
        sorted = null;
        System.Stop(member.Ref);
    }

    protected Member? Find(IActorRef actor) => byRef.GetValueOrDefault(actor);

    protected void ThrowIfFailed()
    {
        if (defect is not null && Interlocked.Exchange(ref defect, null) is { } error)
            throw error as EndlessScheduleException as Exception ?? SimulatorDefectException.From(error);
    }

    private static Func<Member, Looper> Binding<T>(Func<Member, T, Looper> create, T argument) => member => create(member, argument);

    private static Config AkkaSettings()
    {
        using var reader = new StreamReader(typeof(Runtime).Assembly.GetManifestResourceStream("akka.conf")!);
        return ConfigurationFactory.ParseString(reader.ReadToEnd());
    }

    private sealed class Root : UntypedActor
    {
        public Root(TaskCompletionSource<IActorContext> started) => started.SetResult(Context);

        protected override void OnReceive(object message) => Unhandled(message);
    }

    private sealed class Broken(Member member, Exception error) : Looper(member)
    {
        protected override Flow Handle(object message) => throw new SimulatorDefectException($"{Member} did not start: {error.Message}", error);
    }

    private sealed class Producer(Member member, Func<Member, Looper> create) : IIndirectActorProducer
    {
        public Type ActorType => typeof(Looper);

        /// <summary>Akka would stop an actor whose constructor throws, and tell nobody.</summary>
        public ActorBase Produce()
        {
            try
            {
                return create(member);
            }
            catch (Exception error)
            {
                return new Broken(member, error);
            }
        }

        public void Release(ActorBase actor)
        {
        }
    }
}
