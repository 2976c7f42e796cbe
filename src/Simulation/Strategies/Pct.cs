namespace PmsActors.Simulation;

/// <summary>
/// Probabilistic concurrency testing (Burckhardt, Kothari, Musuvathi and Nagarakatte, 2010). Each outbox gets a random
/// priority and the highest always goes first; at a few random steps the one that is running drops below all others. So
/// a short operation can be held back until deep inside a long one, which a uniform walk almost never does.
/// </summary>
internal sealed class Pct : IStrategy
{
    private const int MostChanges = 4;

    private readonly Dice dice;
    private readonly int[] changes;
    private readonly List<(Outbox Outbox, int Priority)> priorities = new(16);
    private int step;

    /// <param name="length">About how many steps a run has.</param>
    public Pct(Dice dice, int length)
    {
        this.dice = dice;
        changes = new int[dice.Between(1, MostChanges)];
        for (var index = 0; index < changes.Length; index++)
            changes[index] = dice.Between(1, Math.Max(1, length));
    }

    public Outbox Choose(List<Outbox> ready)
    {
        var best = PlaceOf(ready[0]);
        for (var index = 1; index < ready.Count; index++)
            if (PlaceOf(ready[index]) is var place && priorities[place].Priority > priorities[best].Priority)
                best = place;

        var chosen = priorities[best].Outbox;
        if (changes.AsSpan().IndexOf(++step) is >= 0 and var change)
            priorities[best] = (chosen, -1 - change);
        return chosen;
    }

    private int PlaceOf(Outbox outbox)
    {
        for (var place = 0; place < priorities.Count; place++)
            if (priorities[place].Outbox == outbox)
                return place;
        priorities.Add((outbox, dice.Below(int.MaxValue)));
        return priorities.Count - 1;
    }
}
