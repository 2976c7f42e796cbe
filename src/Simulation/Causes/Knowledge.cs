namespace PmsActors.Simulation;

/// <summary>Something that has a past: a step, or two causes together. The past is filled in when the current step ends.</summary>
internal sealed class Cause
{
    public VectorClock Past { get; set; }
}

/// <summary>The steps that an actor's next message will depend on.</summary>
internal sealed class Knowledge
{
    /// <summary>The run that this belongs to. In any other, the actor knows nothing yet.</summary>
    public Causality? Run { get; set; }

    /// <summary>What every later message of the actor depends on.</summary>
    public Cause? Lasting { get; set; }

    /// <summary>What the flow in progress depends on.</summary>
    public Cause? Current { get; set; }

    /// <summary>Whether the flow in progress holds up all that follow it, so that they depend on what it learns.</summary>
    public bool IsExclusive { get; set; } = true;
}

/// <summary>
/// A message's arrival. Its receiver learns of it only on taking it from the queue, which may be many steps later: a
/// thread that is busy is not influenced by what is posted to it meanwhile.
/// </summary>
internal sealed class Arrival(Causality causality, Cause cause, bool isExclusive)
{
    /// <summary>The message starts a flow. One with a narrow footprint leaves no mark on the flows that commute with it.</summary>
    public void BeginIn(Member member)
    {
        var knows = causality.KnowledgeOf(member);
        knows.IsExclusive = isExclusive;
        knows.Current = knows.Lasting;
        ResumeIn(member);
    }

    /// <summary>The message is what a parked flow waited for.</summary>
    public void ResumeIn(Member member)
    {
        var knows = causality.KnowledgeOf(member);
        knows.Current = causality.Join(knows.Current, cause);
        if (knows.IsExclusive)
            knows.Lasting = knows.Current;
    }

    /// <summary>The message is answered out of turn, with no part in the flow in progress.</summary>
    public IDisposable InterruptIn(Member member)
    {
        var knows = causality.KnowledgeOf(member);
        var interruption = new Interruption(knows, knows.Current);
        knows.Current = cause;
        return interruption;
    }

    private sealed class Interruption(Knowledge knows, Cause? before) : IDisposable
    {
        public void Dispose() => knows.Current = before;
    }
}
