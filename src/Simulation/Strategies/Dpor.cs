using PmsActors.Messages;

namespace PmsActors.Simulation;

/// <summary>
/// Exhaustive search by dynamic partial-order reduction, with source sets and sleep sets (Abdulla, Aronis, Jonsson and
/// Sagonas, 2014). It runs one schedule, finds the pairs of steps that raced, and comes back to run each pair the other
/// way round. Schedules that differ only in the order of steps that commute are run once.
/// </summary>
/// <remarks>
/// A restart cuts off steps before they can show their races, so it is put off until nothing else can go. It then races
/// with the latest lasting steps, and moves back through the run one of those at a time.
/// <para>
/// Given a route, it searches only the branch at the end of that. What its races call for on the route it leaves in
/// <see cref="Path"/>, for a <see cref="Frontier"/> to hand out.
/// </para>
/// </remarks>
internal sealed class Dpor : ISearch, ICausalStrategy
{
    private readonly Seq<Junction> route;
    private readonly List<Fork> path = [];
    private readonly List<Step> firstOfEach = [];

    /// <summary>The steps already tried from this point or an equivalent one, which there is no use in taking next.</summary>
    private Seq<Step> asleep;
    private bool started;

    public Dpor(Seq<Junction> route = default) => (this.route, Causality) = (route, new Causality(Took));

    public Causality Causality { get; }

    public Schedule Schedule => Schedule.Of(path.Select(fork => fork.Taken));

    /// <summary>
    /// Whether this run belongs to another branch. A step sleeps until one that conflicts with it wakes it, so each
    /// earlier choice on the route is taken once, to learn what it touches.
    /// </summary>
    public bool IsRehearsal => path is [.., { IsShared: true, HasUntried: true }];

    public bool HasMore => path.FindLastIndex(static fork => fork.HasUntried) >= 0;

    /// <summary>The run that has just ended, as far as it passes choices that are still to be tried.</summary>
    public Seq<Junction> Path => path.Select(fork => fork.Junction).Reverse()
        .SkipWhile(junction => junction.Taken == junction.Choices.Count - 1).Reverse().ToSeq();

    public bool MoveNext()
    {
        if (!started)
            return started = true;
        while (path.Count > 0 && !path[^1].TakeNext())
            path.RemoveAt(path.Count - 1);
        Causality.Rewind(repeated: Math.Max(0, path.Count - 1));
        return path.Count > 0;
    }

    public Outbox? Choose(List<Outbox> ready)
    {
        var depth = Causality.Depth;
        if (depth < path.Count)
        {
            if (depth == path.Count - 1)
                LullRestarts(path[depth], ready);
            return ready.Contains(path[depth].Taken) ? path[depth].Taken : throw SimulatorDefectException.Unrepeatable();
        }

        if (IsRehearsal)
            return null;
        if (depth < route.Count)
        {
            path.Add(Fork.At(route[depth], [.. ready], asleep));
            return path[depth].Taken;
        }

        if (Pick(ready, depth > 0 ? path[depth - 1].Taken : null) is not { } chosen)
            return null;
        var fork = new Fork([.. ready], asleep, chosen);
        path.Add(fork);
        if (chosen.Restarts)
            AddRivals(fork, ready);
        return chosen;
    }

    /// <summary>A restart here would leave what it leaves after a fleeting step, and that has been tried.</summary>
    private static bool RestartIsTried(Seq<Step> asleep) => asleep.Any(static step => step.IsFleeting);

    /// <summary>Restarts that are as good as tried sleep until the next lasting step.</summary>
    private static void LullRestarts(Fork fork, List<Outbox> ready)
    {
        if (!RestartIsTried(fork.Asleep))
            return;
        foreach (var outbox in ready)
            if (outbox.Restarts && !fork.Covers(outbox))
                fork.Asleep = fork.Asleep.Add(new Step(outbox, 0, new VectorClock(0)) { Restarts = true });
    }

    /// <summary>Restarts cut each other off, so their race never shows.</summary>
    private static void AddRivals(Fork fork, List<Outbox> ready)
    {
        foreach (var outbox in ready)
            if (outbox.Restarts && !fork.Covers(outbox))
                fork.Add(outbox);
    }

    private Outbox? Pick(List<Outbox> ready, Outbox? last)
    {
        // Staying with the same outbox keeps schedules short to tell.
        if (last is { Letters.Count: > 0, Restarts: false })
            return last;
        Outbox? restart = null;
        foreach (var outbox in ready)
        {
            if (Fork.Sleeps(asleep, outbox))
                continue;
            if (!outbox.Restarts)
                return outbox;
            restart ??= outbox;
        }

        return RestartIsTried(asleep) ? null : restart;
    }

    private void Took(Step step)
    {
        var fork = path[step.Index];
        fork.Step = step;
        asleep = step.Restarts || fork.Asleep.IsEmpty ? [] : StillAsleep(fork.Asleep, step);
        // The races of the route were seen by the search that first came this way.
        if (step.Index < route.Count - 1 || IsRehearsal)
            return;
        foreach (var earlier in step.Races)
            Reverse(earlier, step);
    }

    private static Seq<Step> StillAsleep(Seq<Step> sleepers, Step step) =>
        sleepers.Any(step.ConflictsWith) ? sleepers.Where(sleeper => !sleeper.ConflictsWith(step)) : sleepers;

    /// <summary>Makes sure that some schedule runs <paramref name="later"/> before <paramref name="earlier"/>.</summary>
    private void Reverse(Step earlier, Step later)
    {
        // Such a schedule starts with the steps in between that do not depend on the earlier one, and any of those that
        // depends on none of the others will do as its first.
        var fork = path[earlier.Index];
        Step? opener = null;
        firstOfEach.Clear();
        for (var index = earlier.Index + 1; index <= later.Index; index++)
        {
            var step = Causality.Steps[index];
            if ((step != later && earlier.Precedes(step)) || firstOfEach.Exists(other => other.Outbox == step.Outbox))
                continue;
            if (!firstOfEach.Exists(other => other.Precedes(step)))
            {
                if (fork.Covers(step.Outbox) || (step.Restarts && RestartIsTried(fork.Asleep)))
                    return;
                opener = step;
            }

            firstOfEach.Add(step);
        }

        fork.Add(opener!.Outbox);
    }
}
