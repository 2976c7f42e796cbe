namespace PmsActors.Scenarios;

/// <summary>The first choices of a recorded race. A search that is given one varies only what comes after it.</summary>
internal sealed class Opening(Seq<string> choices)
{
    /// <summary>Keeps every delivery up to and including the step, and the replies that it sets free.</summary>
    public static Opening Of(Plan plan, IReadOnlyList<Delivery> recorded, int step)
    {
        using var runner = new Runner(plan.Scenario.Device.Android);
        var (stage, race) = RecordedOrder.SetUp(runner, plan, recorded);
        var order = new RecordedOrder(race);
        order.Run(new(runner, stage), order);
        return new(order.Choices.TakeWhile(choice => choice is [var chosen, ..] && chosen.Step <= step).Select(choice => choice[0].Sender).ToSeq());
    }

    /// <summary>The whole schedule, given the part that a search chose.</summary>
    public Schedule Before(Schedule rest) => new([.. choices.Select(outbox => new Turn(outbox, 1)), .. rest.Turns]);

    public IStrategy Then(IStrategy rest, ControlledRuntime runtime) => new Handover(choices, rest, runtime);

    /// <summary>The other strategy sees nothing of the opening, so to a reduction it is the past of every step.</summary>
    private sealed class Handover(Seq<string> choices, IStrategy rest, ControlledRuntime runtime) : IStrategy
    {
        private int made;

        public Outbox? Choose(List<Outbox> ready)
        {
            if (made == choices.Count)
                return (runtime.Strategy = rest).Choose(ready);
            var name = choices[made++];
            return ready.Find(outbox => outbox.Name == name) ?? throw SimulatorDefectException.Unrepeatable();
        }
    }
}
