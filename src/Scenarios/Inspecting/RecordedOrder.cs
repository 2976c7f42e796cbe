namespace PmsActors.Scenarios;

/// <summary>
/// Lets deliveries arrive in a given order as far as that applies. Unlike <see cref="Replay"/> it leaves replies to the
/// runtime, so its choices are those that a search makes. It must watch the run that it steers.
/// </summary>
internal sealed class RecordedOrder : IStrategy, IWatcher
{
    private readonly Dictionary<string, Queue<(int Place, Delivery Delivery)>> bySender = [];

    public RecordedOrder(IEnumerable<Delivery> order)
    {
        foreach (var (place, delivery) in order.Index())
        {
            if (!bySender.TryGetValue(delivery.Sender, out var queue))
                bySender[delivery.Sender] = queue = new();
            queue.Enqueue((place, delivery));
        }
    }

    /// <summary>Per choice, the recorded deliveries that it repeated: the chosen one, and then the replies that it set free.</summary>
    public List<List<Delivery>> Choices { get; } = [];

    /// <summary>Runs boot and setup as recorded, and returns the deliveries that are left.</summary>
    public static (Stage Stage, List<Delivery> Left) SetUp(Runner runner, Plan plan, IReadOnlyList<Delivery> recorded)
    {
        var before = runner.Runtime.Deliveries;
        var stage = runner.SetUp(plan, new Replay(recorded.Select(delivery => delivery.Sender)));
        return (stage, [.. recorded.Skip((int)(runner.Runtime.Deliveries - before))]);
    }

    /// <param name="strategy">This order, or something that passes its choices on.</param>
    public Observation Run(Trial trial, IStrategy strategy)
    {
        trial.Runner.Runtime.Watcher = this;
        try
        {
            return trial.Run(strategy)!;
        }
        finally
        {
            trial.Runner.Runtime.Watcher = null;
        }
    }

    public Outbox Choose(List<Outbox> ready)
    {
        Choices.Add([]);
        return ready.MinBy(outbox => bySender.TryGetValue(outbox.Name, out var queue) && queue.TryPeek(out var next) ? next.Place : int.MaxValue)!;
    }

    public void Delivered(TimeSpan time, string sender, string receiver, object message)
    {
        if (!bySender.TryGetValue(sender, out var queue) || !queue.TryDequeue(out var next) || Choices is not [.., var choice])
            return;
        if ((next.Delivery.Receiver, next.Delivery.Message) == (receiver, Delivery.NameOf(message)))
            choice.Add(next.Delivery);
    }
}
