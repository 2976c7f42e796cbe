using Akka.Actor;
using Akka.Configuration;
using Akka.Dispatch;

namespace PmsActors.Simulation;

/// <summary>An Akka dispatcher that delivers nothing until it is told to, and then on the caller's thread.</summary>
internal sealed class ControlledDispatcher : MessageDispatcher
{
    public const string Name = "controlled-dispatcher";

    public ControlledDispatcher(MessageDispatcherConfigurator configurator) : base(configurator)
    {
        Id = Name;
        Throughput = 1;
        ShutdownTimeout = TimeSpan.FromSeconds(1);
    }

    /// <summary>Takes each message that is told to an actor.</summary>
    public Action<IActorRef, Envelope> Hold { get; set; } = (_, _) => { };

    public override void Dispatch(ActorCell cell, Envelope envelope) => Hold(cell.Self, envelope);

    /// <summary>Puts one envelope in the mailbox, and returns when the actor has handled it.</summary>
    public void Release(IActorRef receiver, Envelope envelope) => base.Dispatch(((LocalActorRef)receiver).Cell, envelope);

    protected override void ExecuteTask(IRunnable run) => run.Run();

    protected override void Shutdown()
    {
    }
}

internal sealed class ControlledDispatcherConfigurator : MessageDispatcherConfigurator
{
    private readonly ControlledDispatcher dispatcher;

    public ControlledDispatcherConfigurator(Config config, IDispatcherPrerequisites prerequisites) : base(config, prerequisites) =>
        dispatcher = new ControlledDispatcher(this);

    public override MessageDispatcher Dispatcher() => dispatcher;
}
