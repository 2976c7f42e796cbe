using PmsActors.Messages;

namespace PmsActors.Simulation;

/// <summary>One point of choice on the schedule that <see cref="Dpor"/> is running.</summary>
internal sealed class Fork(Outbox[] ready, Seq<Step> asleep, Outbox taken)
{
    private Seq<Outbox> tried, untried;

    /// <summary>The choices here that are left to other searches.</summary>
    private Seq<Outbox> elsewhere;

    /// <summary>Whether it lies on the route to a branch, so that other searches pass through it too.</summary>
    public bool IsShared { get; private init; }

    public bool HasUntried => !untried.IsEmpty;

    public Junction Junction => new([.. tried.Add(Taken).Concat(untried).Concat(elsewhere).Select(outbox => outbox.Name)], tried.Count);

    public Outbox Taken { get; private set; } = taken;

    /// <summary>What was asleep on arriving here, and then each step that has been tried from here.</summary>
    public Seq<Step> Asleep { get; set; } = asleep;

    /// <summary>What came of <see cref="Taken"/>.</summary>
    public Step? Step { get; set; }

    /// <summary>Starts at the junction's first choice, and ends at the one that the route takes.</summary>
    public static Fork At(Junction junction, Outbox[] ready, Seq<Step> asleep)
    {
        var choices = junction.Choices.Select(
            name => Array.Find(ready, outbox => outbox.Name == name) ?? throw SimulatorDefectException.Unrepeatable());
        return new(ready, asleep, choices[0]) { IsShared = true, untried = choices[1..(junction.Taken + 1)], elsewhere = choices[(junction.Taken + 1)..] };
    }

    public static bool Sleeps(Seq<Step> asleep, Outbox outbox)
    {
        foreach (var step in asleep.Span)
            if (step.Outbox == outbox)
                return true;
        return false;
    }

    public bool Covers(Outbox outbox) => outbox == Taken || untried.Contains(outbox) || elsewhere.Contains(outbox) || Sleeps(Asleep, outbox);

    public void Add(Outbox outbox)
    {
        if (!ready.Contains(outbox))
            throw new SimulatorDefectException($"A race calls for {outbox} to go first where it has nothing to send.");
        if (IsShared)
            elsewhere = elsewhere.Add(outbox);
        else
            untried = untried.Add(outbox);
    }

    public bool TakeNext()
    {
        if (untried.IsEmpty)
            return false;
        if (Step is not null)
            Asleep = Asleep.Add(Step);
        (tried, Taken, Step, untried) = (tried.Add(Taken), untried[0], null, untried[1..]);
        return true;
    }
}
