using PmsActors.Messages;

namespace PmsActors.Simulation;

/// <summary>One point of choice on the schedule that <see cref="Dpor"/> is running.</summary>
internal sealed class Fork(Outbox[] ready, Seq<Step> asleep, Outbox taken)
{
    private Seq<Outbox> untried;

    public Outbox Taken { get; private set; } = taken;

    /// <summary>What was asleep on arriving here, and then each step that has been tried from here.</summary>
    public Seq<Step> Asleep { get; set; } = asleep;

    /// <summary>What came of <see cref="Taken"/>.</summary>
    public Step? Step { get; set; }

    public static bool Sleeps(Seq<Step> asleep, Outbox outbox)
    {
        foreach (var step in asleep.Span)
            if (step.Outbox == outbox)
                return true;
        return false;
    }

    public bool Covers(Outbox outbox) => outbox == Taken || untried.Contains(outbox) || Sleeps(Asleep, outbox);

    public void Add(Outbox outbox) => untried = untried.Add(ready.Contains(outbox)
        ? outbox
        : throw new SimulatorDefectException($"A race calls for {outbox} to go first where it has nothing to send."));

    public bool TakeNext()
    {
        if (untried.IsEmpty)
            return false;
        if (Step is not null)
            Asleep = Asleep.Add(Step);
        (Taken, Step, untried) = (untried[0], null, untried[1..]);
        return true;
    }
}
