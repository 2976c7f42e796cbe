using PmsActors.Messages;

namespace PmsActors.Simulation;

/// <summary>A looper whose memory is one immutable value, so that a snapshot of it is free.</summary>
internal abstract class Looper<TState>(Member member, TState initial) : Looper(member) where TState : class?
{
    private readonly TState initial = initial;

    public TState State { get; set; } = initial;

    public sealed override object? Memory
    {
        get => State;
        set => State = (TState)value!;
    }

    protected override Flow Restarted(IRestart cause)
    {
        if (!OutlivesRestart)
            State = initial;
        return Flow.Completed;
    }
}
