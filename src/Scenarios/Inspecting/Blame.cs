namespace PmsActors.Scenarios;

/// <summary>Two deliveries that could have arrived the other way round.</summary>
internal sealed record RacingPair(Delivery First, Delivery Second);

/// <summary>Which races decided a run's violations.</summary>
/// <param name="Pairs">Per invariant, a pair whose reversal keeps it from breaking.</param>
/// <param name="IsComplete">Whether every race was tried for the invariants that have no pair.</param>
internal sealed record Blame(IReadOnlyDictionary<string, RacingPair> Pairs, bool IsComplete)
{
    /// <summary>The deliveries to spend on all the reversed runs together.</summary>
    private const int Allowance = 500_000;

    /// <summary>Runs the race again with one pair reversed at a time, from the end, until each violation has gone away once.</summary>
    public static Blame Find(Runner runner, Plan plan, IReadOnlyList<Delivery> recorded, IEnumerable<string> invariants)
    {
        var (open, pairs) = (invariants.ToHashSet(), new Dictionary<string, RacingPair>());
        if (open.Count == 0)
            return new(pairs, IsComplete: true);

        var (stage, race) = RecordedOrder.SetUp(runner, plan, recorded);
        var (trial, order) = (new Trial(runner, stage), new RecordedOrder(race));
        var reversals = new Reversals(order);
        if (!open.IsSubsetOf(BrokenIn(order.Run(trial, reversals))))
            return new(pairs, IsComplete: false);

        var attempts = Math.Max(1, Allowance / Math.Max(1, race.Count));
        foreach (var (earlier, later, steps) in reversals.All())
        {
            if (open.Count == 0 || attempts-- == 0)
                return new(pairs, IsComplete: open.Count == 0);
            if ((order.Choices[earlier.Index], order.Choices[later.Index]) is not ([var first, ..], [var second, ..]))
                continue;

            var reversed = new RecordedOrder(steps.SelectMany(step => order.Choices[step.Index]));
            var avoided = open.Except(BrokenIn(reversed.Run(trial, reversed))).ToList();
            // An order is only followed as far as it applies, so the second may have had to wait for the first after all.
            if (reversed.Choices.SelectMany(choice => choice).FirstOrDefault(delivery => delivery.Step == first.Step || delivery.Step == second.Step)?.Step != second.Step)
                continue;
            avoided.ForEach(invariant => pairs[invariant] = new(first, second));
            open.ExceptWith(avoided);
        }

        return new(pairs, IsComplete: true);

        IEnumerable<string> BrokenIn(Observation seen) => stage.Setup.Violations.Concat(seen.Violations).Select(violation => violation.Invariant);
    }
}
