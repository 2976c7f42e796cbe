using PmsActors.Messages;

namespace PmsActors.Simulation;

/// <summary>Ends a <see cref="Looper.Sleep"/>.</summary>
internal sealed record WakeUp;

/// <summary>Lets a looper that others can see in mid-flow go on with the reply that it has been given.</summary>
internal sealed record GoOn
{
    public static readonly GoOn Value = new();
}

/// <summary>Tells a looper on real threads where in its mailbox a restart fell.</summary>
internal sealed record RestartNotice(IRestart Cause);
