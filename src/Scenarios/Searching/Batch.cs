namespace PmsActors.Scenarios;

/// <summary>A unit of work: a range of numbered schedules, or a branch of an exhaustive search. Any worker makes the same of it.</summary>
/// <param name="Ticket">Names this one loan of the work.</param>
/// <param name="Count">The most schedules to run.</param>
/// <param name="Within">When to stop, and hand back what there is.</param>
/// <param name="Route">Null for a range, which begins at <paramref name="First"/>.</param>
internal sealed record Batch(long Ticket, long First, long Count, TimeSpan? Within, Seq<Junction>? Route)
{
    /// <summary>The fewest schedules that are worth handing out.</summary>
    public const long Smallest = 32;
}

/// <summary>An outcome or a kind of violation, and a way to see it again.</summary>
/// <param name="First">The number of the first schedule that showed it.</param>
/// <param name="Witness">Null when it was sampled, so that the number is enough.</param>
internal sealed record Spotting(string Key, long Count, long First, Schedule? Witness = null)
{
    /// <summary>An exhaustive search comes before the sampling that takes over from it.</summary>
    public (bool, long) Rank() => (Witness is null, First);
}

/// <summary>What came of some batches.</summary>
internal sealed record Yield(long Schedules, long Deliveries, Seq<Spotting> Spottings)
{
    public long Rechecked { get; init; }

    public Seq<long> Windows { get; init; }

    /// <summary>Where the search of a branch stopped.</summary>
    public Seq<Junction> Path { get; init; }
}

internal sealed record Receipt(long Ticket, Yield Yield);

/// <summary>One thread's device, at work on one search.</summary>
internal interface IShift
{
    /// <summary>Runs at least once, so that however short the time, there is something to report.</summary>
    /// <param name="goesOn">Asked after each run, with the number of schedules so far.</param>
    Yield Run(Batch batch, Func<long, bool> goesOn);
}

/// <summary>Where one thread gets its work, in this process or from a leader.</summary>
internal interface IDesk
{
    /// <summary>How long a batch should take, for the exchange to cost little beside it.</summary>
    TimeSpan Pace { get; }

    /// <summary>Hands in the last batch, and waits for the next. Null when there will be none.</summary>
    /// <param name="wish">How many schedules of a range to ask for.</param>
    Batch? Exchange(Receipt? done, long wish);

    /// <summary>Ends the search, because a batch could not be run.</summary>
    void Fail(Exception error);
}
