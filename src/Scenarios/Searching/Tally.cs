namespace PmsActors.Scenarios;

/// <summary>Counts how often each thing was seen, and remembers the first schedule that showed it. That does not depend on who counted what.</summary>
internal sealed class Tally<TKey> where TKey : notnull
{
    private readonly Dictionary<TKey, (long Count, long First)> seen = [];

    public int Count => seen.Count;

    /// <summary>In the order of first appearance.</summary>
    public IEnumerable<(TKey Key, long Count, long First)> Entries => seen.Select(entry => (entry.Key, entry.Value.Count, entry.Value.First)).OrderBy(entry => entry.First);

    /// <summary>True when it is new.</summary>
    public bool Add(TKey key, long schedule, long count = 1)
    {
        ref var entry = ref System.Runtime.InteropServices.CollectionsMarshal.GetValueRefOrAddDefault(seen, key, out var isKnown);
        entry = (entry.Count + count, isKnown ? Math.Min(entry.First, schedule) : schedule);
        return !isKnown;
    }

    public void Add(Tally<TKey> other)
    {
        foreach (var (key, count, first) in other.Entries)
            Add(key, first, count);
    }
}
