namespace PmsActors.Simulation.Tests;

/// <summary>A few threads that do what a device's threads do, small enough to run in every order.</summary>
/// <param name="Recovery">What the first thread does after each restart.</param>
/// <param name="Cuts">How many power cuts come, each at any moment after the one before.</param>
/// <param name="CutDelay">The seconds until the first cut can come.</param>
internal sealed record Program(Seq<Seq<Op>> Threads, Seq<Op> Recovery = default, int Cuts = 0, int CutDelay = 0, Traits Traits = Traits.None);

[Flags]
internal enum Traits
{
    None = 0,
    MonitorAnswersOutOfTurn = 1,
    HandlerAnswersOutOfTurn = 2,
    LastThreadOutlivesRestart = 4,
    RelayHasFootprints = 8,
    GateClosesOnRestart = 16,
    RewritesOnlyRead = 32,
}

internal enum Place
{
    Monitor,
    Disk,
    Relay,
}

internal abstract record Op
{
    /// <summary>Reads every key that starts with this one.</summary>
    internal sealed record Read(Place Place, string Key) : Op;

    /// <summary>Writes the value, or else all that the thread has seen.</summary>
    internal sealed record Write(Place Place, string Key, string? Value = null) : Op;

    /// <summary>Has the monitor copy a key to the disk, parked meanwhile.</summary>
    internal sealed record Flush(string Key, Place Via) : Op;

    /// <summary>Has the monitor post to the handler before it answers.</summary>
    internal sealed record Announce(Seq<Op> Body) : Op;

    internal sealed record PeekAtMonitor : Op;

    internal sealed record PeekAtHandler : Op;

    internal sealed record Locked(Seq<Op> Body) : Op;

    internal sealed record PostToHandler(Seq<Op> Body) : Op;

    /// <summary>Posts to the handler, does something else, and waits for the result.</summary>
    internal sealed record AskHandler(Seq<Op> Body, Seq<Op> Meanwhile) : Op;

    internal sealed record Later(int Seconds, Seq<Op> Body, bool OnHandler) : Op;

    /// <summary>Withdraws the job that the thread last delayed to itself.</summary>
    internal sealed record Withdraw : Op;

    internal sealed record Sleep(int Seconds) : Op;

    internal sealed record PassGate : Op;

    internal sealed record CloseGate(Seq<Op> Body) : Op;

    internal sealed record TossCoin : Op;

    /// <summary>Runs the body only if the length of what the thread has seen is odd, so that races decide what runs.</summary>
    internal sealed record Perhaps(Seq<Op> Body) : Op;

    internal sealed record Crash : Op;
}
