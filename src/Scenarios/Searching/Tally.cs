namespace PmsActors.Scenarios;

/// <summary>Counts how often each thing was seen, and remembers the first schedule that showed it.</summary>
internal sealed class Tally<TKey> where TKey : notnull
{
    private readonly Dictionary<TKey, (long Count, long First)> seen = [];

    /// <summary>In the order of first appearance.</summary>
    public IEnumerable<(TKey Key, long Count, long First)> Entries =>
        seen.Select(entry => (entry.Key, entry.Value.Count, entry.Value.First)).OrderBy(entry => entry.First);

    /// <summary>True when it is new.</summary>
    public bool Add(TKey key, long schedule)
    {
        ref var entry = ref System.Runtime.InteropServices.CollectionsMarshal.GetValueRefOrAddDefault(seen, key, out var isKnown);
        entry = (entry.Count + 1, isKnown ? entry.First : schedule);
        return !isKnown;
    }
}
