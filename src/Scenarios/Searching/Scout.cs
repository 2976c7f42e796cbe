using System.Security.Cryptography;
using System.Text.Json;

namespace PmsActors.Scenarios;

/// <summary>One worker's part in the search of one scenario.</summary>
internal sealed class Scout(Lazy<Trial> device, SearchStrategy strategy, long seed) : IShift
{
    private const int KeyBytes = 16;

    private readonly Dictionary<Observation, string> keys = [];
    private readonly Lazy<int> length = new(() => device.Value.MeasureLength());

    private Trial Trial => device.Value;

    public Yield Run(Batch batch, Func<long, bool> goesOn) => batch.Route is { } route ? Reduce(route, goesOn) : Sample(batch.First, goesOn);

    /// <summary>Sees for itself what some worker saw.</summary>
    public (Observation Seen, Schedule Schedule) Repeat(Spotting spotting)
    {
        var scribe = new Scribe(spotting.Witness?.Follow() ?? StrategyOf(spotting.First));
        var seen = Trial.Run(scribe)!;
        return KeyOf(seen) == spotting.Key ? (seen, spotting.Witness ?? scribe.Schedule) : throw SimulatorDefectException.Unrepeatable();
    }

    /// <summary>Runs what partial-order reduction comes up with. Only the schedules that reach their end count.</summary>
    private Yield Reduce(Seq<Junction> route, Func<long, bool> goesOn)
    {
        var (search, tally, witnesses) = (new Dpor(route), new Tally<Observation>(), new Dictionary<Observation, Schedule>());
        var (ran, before) = (0L, Trial.Runner.Deliveries);
        do
        {
            search.MoveNext();
            if (Trial.Run(search) is { } seen && !search.IsRehearsal && tally.Add(seen, ran++))
                witnesses[seen] = search.Schedule;
        }
        while (search.IsRehearsal || (search.HasMore && goesOn(ran)));

        return new(ran, Trial.Runner.Deliveries - before, Spottings(tally, witnesses)) { Path = search.Path };
    }

    private Yield Sample(long first, Func<long, bool> goesOn)
    {
        // Measuring takes a run, which is no part of any batch.
        _ = length.Value;
        var (tally, ran, before) = (new Tally<Observation>(), 0L, Trial.Runner.Deliveries);
        do
            tally.Add(Trial.Run(StrategyOf(first + ran))!, first + ran);
        while (goesOn(++ran));
        return new(ran, Trial.Runner.Deliveries - before, Spottings(tally, witnesses: []));
    }

    private IStrategy StrategyOf(long schedule) =>
        strategy == SearchStrategy.Random ? new RandomWalk(Dice.For(seed, schedule)) : new Pct(Dice.For(seed, schedule), length.Value);

    private Seq<Spotting> Spottings(Tally<Observation> tally, Dictionary<Observation, Schedule> witnesses) =>
        tally.Entries.Select(entry => new Spotting(KeyOf(entry.Key), entry.Count, entry.First, witnesses.GetValueOrDefault(entry.Key))).ToSeq();

    /// <summary>A digest that is the same in every process.</summary>
    private string KeyOf(Observation seen)
    {
        if (keys.TryGetValue(seen, out var key))
            return key;
        object[] parts = [seen.Steps, seen.Broadcasts.ToString(), seen.Packages, seen.Crashes, seen.Violations];
        return keys[seen] = Convert.ToHexStringLower(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(parts, Json.Options)), 0, KeyBytes);
    }
}
