namespace PmsActors.Simulation;

/// <summary>What <see cref="Causality"/> keeps for one actor: the steps that its next message will depend on, and those that touched it.</summary>
internal sealed class Knowledge
{
    private object? era;

    /// <summary>What every later message of the actor depends on.</summary>
    public VectorClock? Lasting { get; set; }

    /// <summary>What the flow in progress depends on.</summary>
    public VectorClock? Current { get; set; }

    /// <summary>The message being handled, if its footprint is narrow. Any other holds up all that follow it.</summary>
    public object? NarrowMessage { get; set; }

    /// <summary>Messages race for their place in the queue.</summary>
    public Resource Queue { get; } = new();

    /// <summary>Requests out of turn race with the steps in which a flow goes on.</summary>
    public Resource Progress { get; } = new();

    /// <summary>Per type, what the latest prompt message depended on.</summary>
    public Dictionary<Type, VectorClock> Prompts { get; } = [];

    /// <summary>Per type, whether requests are answered out of turn. It holds for all runs.</summary>
    public Dictionary<Type, bool> OutOfTurn { get; } = [];

    /// <summary>Forgets what belongs to another run, or lies behind a fence.</summary>
    public Knowledge In(object current)
    {
        if (era == current)
            return this;
        (era, Lasting, Current, NarrowMessage) = (current, null, null, null);
        Queue.Clear();
        Progress.Clear();
        Prompts.Clear();
        return this;
    }
}
