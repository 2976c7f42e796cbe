namespace PmsActors.Host;

/// <summary>
/// The short timeline of a run: Android's own messages, from where the clients begin, or the setup if there are none. A
/// long one loses its middle, so that the outcome stays on the screen and any run fits in memory.
/// </summary>
internal sealed class Story
{
    private const int RowsAtEachEnd = 30;

    private readonly List<Delivery> head = [];
    private readonly Queue<Delivery> tail = [];
    private (bool Steps, bool Clients) begun;
    private int leftOut;

    public IEnumerable<string[]> Rows =>
    [
        .. head.Select(delivery => Timeline.Row(delivery, verbose: false)),
        .. leftOut == 0 ? [] : new[] { new[] { "", "", "", $"({leftOut} more; --verbose shows all)" } },
        .. tail.Select(delivery => Timeline.Row(delivery, verbose: false)),
    ];

    public void Add(Delivery delivery)
    {
        if ((delivery.StartsSteps && !begun.Steps) || (delivery.StartsClient && !begun.Clients))
        {
            (begun, leftOut) = ((true, delivery.StartsClient), 0);
            head.Clear();
            tail.Clear();
        }

        if (!delivery.IsNamed)
            return;
        if (head.Count < RowsAtEachEnd)
            head.Add(delivery);
        else
            tail.Enqueue(delivery);
        if (tail.Count > RowsAtEachEnd && tail.TryDequeue(out _))
            leftOut++;
    }
}
