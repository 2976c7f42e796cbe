using PmsActors.Messages;

namespace PmsActors.Simulation;

/// <summary>One scheduling choice and the replies that followed it: what it touched, and which steps had to come first.</summary>
internal sealed class Step(Outbox outbox, int index, VectorClock past)
{
    private Seq<Touch> touches;

    public Outbox Outbox { get; } = outbox;

    /// <summary>Its place in the run.</summary>
    public int Index { get; } = index;

    /// <summary>The step itself, and all that happened before it.</summary>
    public VectorClock Past { get; } = past;

    public bool Restarts { get; init; }

    /// <summary>Whether it changed something that outlives a restart.</summary>
    public bool Lasts { get; set; }

    /// <summary>Whether a restart right after it would leave no sign of it.</summary>
    public bool IsFleeting => !Lasts && !Restarts;

    /// <summary>The earlier steps that it conflicts with and that could as well have come after it.</summary>
    public Seq<Step> Races { get; private set; }

    public void Add(in Touch touch) => touches = touches.Add(touch);

    /// <summary>Puts it after a step that it conflicts with. A race that this puts in order is none any more.</summary>
    public void RaceWith(Step earlier)
    {
        Races = (Races.IsEmpty ? Races : Races.Where(other => !other.Precedes(earlier))).Add(earlier);
        Past.Add(earlier.Past);
    }

    public bool Precedes(Step later) => later.Past.Includes(this);

    /// <summary>Whether the order of the two can matter. A restart erases all that does not last, so it conflicts with nothing else.</summary>
    public bool ConflictsWith(Step other)
    {
        if (Restarts || other.Restarts)
            return !IsFleeting && !other.IsFleeting;
        foreach (ref readonly var mine in touches.Span)
            foreach (ref readonly var theirs in other.touches.Span)
                if (mine.ConflictsWith(theirs))
                    return true;
        return false;
    }
}
