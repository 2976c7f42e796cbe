namespace PmsActors.Simulation.Tests;

/// <summary>
/// Delivers in any order that real threads could: even a reply may take its time. Only where a caller answers out of turn
/// does the relay stay atomic, which is the limit that <see cref="Member.IsRelay"/> states.
/// </summary>
internal sealed class RealThreads(Program program, IStrategy inner) : IStrategy
{
    private readonly bool relayIsAtomic = (program.Traits & (Traits.MonitorAnswersOutOfTurn | Traits.HandlerAnswersOutOfTurn)) != 0;

    public bool ChoosesPrompts => true;

    public Outbox? Choose(List<Outbox> ready) => ready.Find(outbox => relayIsAtomic && outbox.Name is "relay" or "disk") ?? inner.Choose(ready);
}
