namespace PmsActors.Scenarios;

/// <summary>The sum of many yields. For sampled schedules it does not depend on who ran what, or in which order.</summary>
internal sealed class Totals
{
    private readonly Dictionary<string, Spotting> spottings = [];
    private long deliveries, rechecked;
    private Seq<long> windows;

    public long Schedules { get; private set; }

    public int Found => spottings.Count;

    /// <summary>With its spottings in the order of first appearance.</summary>
    public Yield Sum => new(
        Schedules, deliveries, spottings.Values.OrderBy(each => each.Rank()).ThenBy(each => each.Key, StringComparer.Ordinal).ToSeq())
    {
        Rechecked = rechecked,
        Windows = windows,
    };

    public void Add(Yield yield)
    {
        foreach (var spotting in yield.Spottings)
        {
            // A branch counts its schedules from zero.
            var next = spotting.Witness is null ? spotting : spotting with { First = Schedules + spotting.First };
            spottings[next.Key] = spottings.TryGetValue(next.Key, out var known)
                ? (known.Rank().CompareTo(next.Rank()) <= 0 ? known : next) with { Count = known.Count + next.Count }
                : next;
        }

        (Schedules, deliveries, rechecked) = (Schedules + yield.Schedules, deliveries + yield.Deliveries, rechecked + yield.Rechecked);
        windows = windows.IsEmpty ? yield.Windows : windows.Zip(yield.Windows, (one, other) => one + other).ToSeq();
    }
}
