using PmsActors.Messages;

namespace PmsActors.Simulation;

/// <summary>One scheduling choice and the replies that followed it: what it touched, and which steps had to come first.</summary>
internal sealed class Step(Outbox outbox, int index)
{
    private Seq<(Member Receiver, Footprint Footprint)> touched;

    public Outbox Outbox { get; } = outbox;

    /// <summary>Its place in the run.</summary>
    public int Index { get; } = index;

    public Cause Cause { get; } = new();

    public ReadOnlySpan<(Member Receiver, Footprint Footprint)> Touched => touched.Span;

    public bool Restarts { get; set; }

    /// <summary>Whether it changed something that outlives a restart.</summary>
    public bool Lasts { get; private set; }

    /// <summary>The earlier steps that it conflicts with and that could as well have come after it.</summary>
    public Seq<Step> Races { get; set; }

    public void Touch(Member receiver, Footprint footprint)
    {
        touched = touched.Add((receiver, footprint));
        Lasts |= receiver.Looper.OutlivesRestart && footprint.WritesAnything;
    }

    public bool Precedes(Step later) => later.Cause.Past.Includes(this);

    /// <summary>Whether the order of the two can matter. A restart erases all that does not last, so it conflicts with nothing else.</summary>
    public bool ConflictsWith(Step other)
    {
        if (Restarts || other.Restarts)
            return (Restarts || Lasts) && (other.Restarts || other.Lasts);
        foreach (var mine in Touched)
            foreach (var theirs in other.Touched)
                if (mine.Receiver == theirs.Receiver && mine.Footprint.ConflictsWith(theirs.Footprint))
                    return true;
        return false;
    }
}
