using Akka.Actor;

namespace PmsActors.Simulation;

/// <summary>A runtime's record of one actor.</summary>
internal sealed class Member(Runtime runtime, string name)
{
    private Looper? looper;

    public Runtime Runtime { get; } = runtime;

    /// <summary>Unique in its runtime, and the same in every process. Journals identify actors by it.</summary>
    public string Name { get; } = name;

    public IActorRef Ref { get; set; } = ActorRefs.Nobody;

    /// <summary>On real threads Akka constructs an actor a moment after it has handed out the reference.</summary>
    public Looper Looper => looper ?? AwaitLooper();

    public Outbox Outbox { get; } = new(name);

    /// <summary>Where its <see cref="GoOn"/> waits. In its outbox that would hold up the answers it gives out of turn.</summary>
    public Outbox Rousing { get; } = new($"{name} goes on");

    /// <summary>
    /// Whether its requests arrive in the step that caused them. That loses no outcome for an actor that makes one call
    /// per message to an actor that never parks or posts: a critical section around one atomic action is that action.
    /// </summary>
    /// <remarks>
    /// Its callers must send nothing while they wait. If one answers out of turn meanwhile, the order in which that answer
    /// overtakes the relay's call is not tried.
    /// </remarks>
    public bool IsRelay
    {
        get => field && !Looper.Dawdles;
        set;
    }

    /// <summary>How many restarts it has heard of.</summary>
    public int Epoch { get; set; }

    /// <summary>Whether it may differ from the snapshot in use.</summary>
    public bool IsDirty { get; set; }

    /// <summary>What it goes back to when a snapshot from before its creation is restored.</summary>
    public object? FirstMemory { get; set; }

    public Knowledge Knowledge { get; } = new();

    public void Embody(Looper actor) => Volatile.Write(ref looper, actor);

    public override string ToString() => Name;

    private Looper AwaitLooper() => SpinWait.SpinUntil(() => Volatile.Read(ref looper) is not null, TimeSpan.FromMinutes(1))
        ? looper!
        : throw new SimulatorDefectException($"{Name} did not start.");
}
