namespace PmsActors.Simulation;

/// <summary>Decides whose oldest undelivered message arrives next, and nothing else.</summary>
internal interface IStrategy
{
    /// <summary>Whether it also decides when replies arrive, as it must to repeat a run from real threads.</summary>
    bool ChoosesPrompts => false;

    /// <summary>One of <paramref name="ready"/>, or null to give up on this run.</summary>
    Outbox? Choose(List<Outbox> ready);
}

/// <summary>A strategy that needs the happens-before order of the run it steers.</summary>
internal interface ICausalStrategy : IStrategy
{
    Causality Causality { get; }
}

/// <summary>A strategy that goes through schedules one by one. Give it to the runtime anew after each <see cref="MoveNext"/>.</summary>
internal interface ISearch : IStrategy
{
    /// <summary>The choices of the run that has just ended.</summary>
    Schedule Schedule { get; }

    /// <summary>Moves on to the next schedule. False when every one has been covered.</summary>
    bool MoveNext();
}

/// <summary>The fixed order of the parts of a run that are not searched.</summary>
internal sealed class OldestFirst : IStrategy
{
    public static readonly OldestFirst Instance = new();

    public Outbox Choose(List<Outbox> ready) => ready[0];
}

internal sealed class RandomWalk(Dice dice) : IStrategy
{
    public Outbox Choose(List<Outbox> ready) => ready[dice.Below(ready.Count)];
}
