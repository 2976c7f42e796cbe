using Choice = PmsActors.Simulation.Step;

namespace PmsActors.Scenarios;

/// <summary>Two choices of a run, and an order of all its choices in which the later should come first.</summary>
internal sealed record Reversal(Choice Earlier, Choice Later, IEnumerable<Choice> Order);

/// <summary>Follows a recorded run with its happens-before order, and then proposes ways to turn its races round.</summary>
internal sealed class Reversals(RecordedOrder order) : ICausalStrategy
{
    /// <summary>Per outbox, the choice since which its oldest message has been waiting.</summary>
    private readonly Dictionary<Outbox, int> waiting = [];

    /// <summary>Per choice, the first at which it could have been made.</summary>
    private readonly List<int> earliest = [];

    public Causality Causality { get; } = new();

    private IReadOnlyList<Choice> Steps => Causality.Steps;

    /// <summary>The smallest changes first, and of those the latest.</summary>
    public IEnumerable<Reversal> All()
    {
        var races = LatestFirst(later => later.Races).ToList();
        // A power cut does the same harm anywhere in a long series of writes. What decided it is that the first of them got in.
        foreach (var (earlier, later) in races.Concat(LatestFirst(Overtaking)))
            yield return Hurry(earlier, later);
        // A check passes until some late write of the other thread, not just until its next one.
        foreach (var (earlier, rival) in races)
            foreach (var later in Steps.Skip(rival.Index + 1).Where(step => step.Outbox == rival.Outbox && step.ConflictsWith(earlier)))
                yield return HoldBack(earlier, later);
    }

    public Outbox Choose(List<Outbox> ready)
    {
        ready.ForEach(outbox => waiting.TryAdd(outbox, earliest.Count));
        var chosen = order.Choose(ready);
        waiting.Remove(chosen, out var since);
        earliest.Add(since);
        if (chosen.Restarts)
            waiting.Clear();
        return chosen;
    }

    private IEnumerable<(Choice Earlier, Choice Later)> LatestFirst(Func<Choice, IEnumerable<Choice>> rivalsOf) => Steps
        .SelectMany(later => rivalsOf(later).Select(earlier => (Earlier: earlier, Later: later)))
        .OrderByDescending(pair => (pair.Earlier.Index, pair.Later.Index));

    /// <summary>The rivals that went ahead while it was waiting, behind the nearest ones.</summary>
    private IEnumerable<Choice> Overtaking(Choice later) =>
        Steps.Take(earliest[later.Index]..later.Index).Where(earlier => earlier.ConflictsWith(later) && !later.Races.Contains(earlier));

    /// <summary>The later goes first, with all that it can have in its past without the earlier.</summary>
    private Reversal Hurry(Choice earlier, Choice later) =>
        Putting(earlier, later, ahead: step => step == later || step.Index < earlier.Index || (step.Index < later.Index && !earlier.Precedes(step)));

    /// <summary>The earlier one's sender stands still, and the others go on as far as they can without it.</summary>
    private Reversal HoldBack(Choice earlier, Choice later) =>
        Putting(earlier, later, ahead: step => step.Index < earlier.Index || (step.Index <= later.Index && step.Outbox != earlier.Outbox));

    private Reversal Putting(Choice earlier, Choice later, Func<Choice, bool> ahead) =>
        new(earlier, later, Steps.Where(ahead).Concat(Steps.Where(step => !ahead(step))));
}
