namespace PmsActors.Simulation;

/// <summary>
/// Exhaustive search by dynamic partial-order reduction, with source sets and sleep sets (Abdulla, Aronis, Jonsson and
/// Sagonas, 2014). It runs one schedule, finds the pairs of steps that raced, and comes back to run each pair the other
/// way round. Schedules that differ only in the order of steps that commute are run once.
/// </summary>
internal sealed class Dpor : ICausalStrategy
{
    private readonly List<Outbox> columns = [];
    private readonly List<Fork> path = [];

    /// <summary>The steps already tried from this point or an equivalent one, which there is no use in taking next.</summary>
    private List<Step> asleep = [];
    private int branchesAt;
    private bool started;

    public Dpor() => Causality = new Causality(columns, Took);

    public Causality Causality { get; private set; }

    /// <summary>The choices of the run that has just ended.</summary>
    public Schedule Schedule
    {
        get
        {
            var scribe = new Scribe(this);
            path.ForEach(fork => scribe.Note(fork.Taken));
            return scribe.Schedule;
        }
    }

    /// <summary>Moves on to the next schedule. False when every one has been covered.</summary>
    public bool MoveNext()
    {
        Causality = new Causality(columns, Took);
        if (!started)
            return started = true;
        while (path.Count > 0 && !path[^1].TakeNext())
            path.RemoveAt(path.Count - 1);
        branchesAt = path.Count - 1;
        return path.Count > 0;
    }

    public Outbox? Choose(List<Outbox> ready)
    {
        var depth = Causality.Steps.Count;
        if (depth < path.Count)
        {
            return ready.Contains(path[depth].Taken)
                ? path[depth].Taken
                : throw new SimulatorDefectException("The same choices led to a different run.");
        }

        // Staying with the same outbox keeps schedules short to tell.
        var last = depth > 0 ? path[depth - 1].Taken : null;
        var chosen = last is not null && ready.Contains(last) ? last : ready.Find(outbox => !Sleeps(asleep, outbox));
        if (chosen is not null)
            path.Add(new Fork([.. ready], asleep, chosen));
        return chosen;
    }

    private static bool Sleeps(List<Step> steps, Outbox outbox) => steps.Exists(step => step.Outbox == outbox);

    private void Took(Step step)
    {
        if (step.Index < branchesAt)
            return;
        var fork = path[step.Index];
        asleep = step.Restarts ? [] : fork.Asleep.FindAll(sleeper => !sleeper.ConflictsWith(step));
        fork.Asleep.Add(step);
        foreach (var earlier in step.Races)
            Reverse(earlier, step);
        if (step.Restarts)
            fork.Postpone();
    }

    /// <summary>Makes sure that some schedule runs <paramref name="later"/> before <paramref name="earlier"/>.</summary>
    private void Reverse(Step earlier, Step later)
    {
        // Such a schedule starts with the steps in between that do not depend on the earlier one, and any of those that
        // depends on none of the others will do as its first.
        var fork = path[earlier.Index];
        var firstOfEach = new List<Step>();
        Outbox? opener = null;
        for (var index = earlier.Index + 1; index <= later.Index; index++)
        {
            var step = Causality.Steps[index];
            if ((step != later && earlier.Precedes(step)) || Sleeps(firstOfEach, step.Outbox))
                continue;
            if (!firstOfEach.Exists(other => other.Precedes(step)))
            {
                if (fork.Covers(step.Outbox))
                    return;
                opener = step.Outbox;
            }

            firstOfEach.Add(step);
        }

        fork.Add(opener!);
    }

    /// <summary>One point of choice on the current schedule.</summary>
    private sealed class Fork(Outbox[] ready, List<Step> asleep, Outbox taken)
    {
        private readonly List<Outbox> untried = [];

        public Outbox Taken { get; private set; } = taken;

        /// <summary>What was asleep on arriving here, and then each step tried from here.</summary>
        public List<Step> Asleep { get; } = asleep;

        public bool Covers(Outbox outbox) => untried.Contains(outbox) || Sleeps(Asleep, outbox);

        public void Add(Outbox outbox) => untried.Add(ready.Contains(outbox)
            ? outbox
            : throw new SimulatorDefectException($"A race calls for {outbox} to go first where it has nothing to send."));

        /// <summary>
        /// A restart cuts off the steps it would have raced with, so they never show up. Letting one other outbox go first,
        /// here and at each later try, leads to the run in which they all do.
        /// </summary>
        public void Postpone()
        {
            if (untried.Count == 0 && !Asleep.Skip(Inherited).Any(step => !step.Restarts) && Array.Find(ready, outbox => !Covers(outbox)) is { } other)
                untried.Add(other);
        }

        public bool TakeNext()
        {
            if (untried.Count == 0)
                return false;
            Taken = untried[0];
            untried.RemoveAt(0);
            return true;
        }

        private int Inherited { get; } = asleep.Count;
    }
}
