namespace PmsActors.Scenarios;

/// <summary>Repeats a visit from its journal. Each thing comes in again after the same number of events, and at the same time.</summary>
internal static class VisitReplay
{
    public static Recording Record(Scenario scenario, IReadOnlyList<Delivery> recorded)
    {
        var again = new List<Delivery>();
        using var visit = new Visit(scenario, again.Add);
        Feed(visit, recorded, _ => null);
        return new(scenario, again, Fingerprint.Of(again), visit.Outcome());
    }

    /// <param name="listenTo">Asked for each command line as it comes in.</param>
    public static void Feed(Visit visit, IReadOnlyList<Delivery> recorded, Func<TypedLine, IListener?> listenTo)
    {
        // Under another model the counts differ, so what is kept is the number of events from one arrival to the next.
        var (lead, hasBegun) = (0, false);
        foreach (var arrival in recorded.Where(Incoming.Is))
        {
            if (hasBegun)
                RunTo(arrival.Step - 1 + lead, arrival.Time);
            var incoming = Incoming.From(arrival);
            (lead, hasBegun) = (visit.Events + 1 - arrival.Step, true);
            visit.Accept(incoming, TimeOf(arrival.Time), incoming is TypedLine line ? listenTo(line) : null);
        }

        RunTo(recorded.Count + lead, recorded[^1].Time);

        void RunTo(int events, long time)
        {
            while (visit.Events < events && visit.Step(TimeOf(time)))
            {
            }
        }
    }

    private static TimeSpan TimeOf(long milliseconds) => milliseconds is >= 0 and < long.MaxValue / TimeSpan.TicksPerMillisecond / 2
        ? TimeSpan.FromMilliseconds(milliseconds)
        : throw new BadInputException($"The visit has an event at {milliseconds} ms, which is no time that a device reaches.");
}
