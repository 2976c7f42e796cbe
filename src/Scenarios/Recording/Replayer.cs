namespace PmsActors.Scenarios;

/// <summary>The first step at which a replay and its record part. One side is null where that run had ended.</summary>
internal sealed record Difference(int Step, Delivery? Recorded, Delivery? Replayed)
{
    public static Difference? Between(IReadOnlyList<Delivery> recorded, IReadOnlyList<Delivery> replayed)
    {
        var same = recorded.Zip(replayed).TakeWhile(pair => pair.First.Matches(pair.Second)).Count();
        return same == recorded.Count && same == replayed.Count
            ? null
            : new(same + 1, recorded.ElementAtOrDefault(same), replayed.ElementAtOrDefault(same));
    }
}

internal static class Replayer
{
    /// <summary>Runs the actors again, letting messages arrive in the recorded order as far as that applies.</summary>
    public static (Recording Again, Difference? Difference) Replay(Runner runner, Scenario scenario, IReadOnlyList<Delivery> recorded)
    {
        var order = new Replay(recorded.Select(delivery => delivery.Sender));
        var again = recorded.Any(Incoming.Is)
            ? VisitReplay.Record(scenario, recorded)
            : Recorder.Record(runner, Plan.Of(scenario), _ => order, order);
        return (again, Difference.Between(recorded, again.Deliveries));
    }
}
