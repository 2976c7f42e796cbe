namespace PmsActors.Host;

/// <summary>What only running a run again can tell about it.</summary>
/// <param name="Stages">Per stage of an install, the uninstalls that landed in it.</param>
internal sealed record Insight(History History, Blame Blame, Seq<(string Stage, long Hits)> Stages)
{
    /// <summary>Null when the replay leaves the record. A record that was cut off may end first.</summary>
    public static Insight? Of(Runner runner, Plan plan, IReadOnlyList<Delivery> deliveries, Outcome? outcome)
    {
        var history = new History(Inspector.PackagesOf(plan.Scenario));
        var inspector = Inspector.Run(runner, plan, deliveries, history.Add);
        if (inspector.Difference is { } difference && (outcome is not null || difference.Recorded is not null))
            return null;
        return new(history, Blame.Find(runner, plan, deliveries, outcome?.Violations.Select(violation => violation.Invariant) ?? []), inspector.Stages);
    }
}
