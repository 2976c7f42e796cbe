namespace PmsActors.Scenarios;

/// <summary>The sum of many yields. For sampled schedules it does not depend on who ran what, or in which order.</summary>
internal sealed class Totals
{
    private readonly Dictionary<string, Sighting> sightings = [];
    private long deliveries, rechecked;
    private Seq<long> windows;

    public long Schedules { get; private set; }

    public int Found => sightings.Count;

    /// <summary>With its sightings in the order of first appearance.</summary>
    public Yield Sum => new(Schedules, deliveries, sightings.Values.OrderBy(each => each.Rank()).ThenBy(each => each.Key, StringComparer.Ordinal).ToSeq())
    {
        Rechecked = rechecked,
        Windows = windows,
    };

    public void Add(Yield yield)
    {
        foreach (var sighting in yield.Sightings)
        {
            // A branch counts its schedules from zero.
            var next = sighting.Witness is null ? sighting : sighting with { First = Schedules + sighting.First };
            sightings[next.Key] = sightings.TryGetValue(next.Key, out var known)
                ? (known.Rank().CompareTo(next.Rank()) <= 0 ? known : next) with { Count = known.Count + next.Count }
                : next;
        }

        (Schedules, deliveries, rechecked) = (Schedules + yield.Schedules, deliveries + yield.Deliveries, rechecked + yield.Rechecked);
        windows = windows.IsEmpty ? yield.Windows : windows.Zip(yield.Windows, (one, other) => one + other).ToSeq();
    }
}
