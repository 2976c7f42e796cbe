namespace PmsActors.Simulation;

/// <summary>
/// Repeats a recorded run. Each outbox is in order, so the sender of each delivery says all there is to say. Where the
/// record no longer applies, the sender that comes first in what is left of it goes next, and after that the oldest.
/// </summary>
internal sealed class Replay : IStrategy
{
    /// <summary>Per sender, its places in the record that have not been followed.</summary>
    private readonly Dictionary<string, Queue<int>> places = [];
    private readonly int length;
    private int position;

    /// <param name="senders">The sender of every delivery, in order, as an <see cref="IWatcher"/> was told.</param>
    public Replay(IEnumerable<string> senders)
    {
        foreach (var sender in senders)
        {
            if (!places.TryGetValue(sender, out var queue))
                places[sender] = queue = new();
            queue.Enqueue(length++);
        }
    }

    public bool ChoosesPrompts => true;

    /// <summary>The first delivery, from zero, whose recorded sender had nothing to send, or that lay beyond the record.</summary>
    public int? PartedAt { get; private set; }

    /// <summary>Notes a run that has ended before its record did. No choice is asked for then, so only the caller can tell.</summary>
    public void End()
    {
        if (position < length)
            PartedAt ??= position;
    }

    public Outbox Choose(List<Outbox> ready)
    {
        var chosen = ready.MinBy(NextPlaceOf)!;
        if (NextPlaceOf(chosen) != position)
            PartedAt ??= position;
        position++;
        places.GetValueOrDefault(chosen.Name)?.TryDequeue(out _);
        return chosen;
    }

    private int NextPlaceOf(Outbox outbox) => places.TryGetValue(outbox.Name, out var queue) && queue.TryPeek(out var place) ? place : int.MaxValue;
}
