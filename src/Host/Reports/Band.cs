namespace PmsActors.Host;

internal enum BandKind
{
    Frozen,
    Lock,
    Blocked,
}

/// <summary>Something that lasts from one delivery to another. Both are places in the run, from 0.</summary>
/// <param name="Owner">The package that is frozen, or the actor that holds the lock or is blocked.</param>
internal sealed record Band(BandKind Kind, string Owner, int From, int To);

/// <summary>Finds the bands of a run from its deliveries alone.</summary>
internal sealed class Bands
{
    private const string AlreadyFrozen = " (already frozen)";

    private readonly IReadOnlyList<Delivery> deliveries;
    private readonly List<Band> found = [];
    private readonly Dictionary<(BandKind Kind, string Owner), int> open = [];

    /// <summary>Per actor, the last message that it sent. Only a reply shows that it was a call.</summary>
    private readonly Dictionary<string, int> lastSent = [];
    private readonly HashSet<string> answeredKinds = [];

    private Bands(IReadOnlyList<Delivery> deliveries) => this.deliveries = deliveries;

    public static List<Band> In(IReadOnlyList<Delivery> deliveries)
    {
        var bands = new Bands(deliveries);
        for (var place = 0; place < deliveries.Count; place++)
            bands.Note(deliveries[place], place);
        bands.CloseAll(deliveries.Count - 1);
        return [.. bands.found.OrderBy(band => band.From)];
    }

    /// <summary>The packages that a freezer froze itself, and so will thaw.</summary>
    private static IEnumerable<string> OwnedBy(string? freezer) =>
        (freezer ?? "").Split(", ", StringSplitOptions.RemoveEmptyEntries).Where(hold => !hold.EndsWith(AlreadyFrozen, StringComparison.Ordinal));

    private void Note(Delivery delivery, int place)
    {
        if (Marks.IsRestart(delivery))
            CloseAll(place);
        else if (delivery.IsReply && lastSent.Remove(delivery.Receiver, out var asked))
            Answered(asked, delivery, place);
        else if (delivery.Sender == delivery.From && !delivery.IsReply)
            lastSent[delivery.Sender] = place;

        if (delivery is { Message: "ReleaseLock", Receiver: "InstallLock" })
            Close(BandKind.Lock, delivery.Sender, place);
    }

    /// <summary>A request may wait in a queue, so it is the reply that says when it took effect.</summary>
    private void Answered(int asked, Delivery reply, int place)
    {
        var request = deliveries[asked];
        answeredKinds.Add(request.Message);
        found.Add(new(BandKind.Blocked, reply.Receiver, asked, place));
        switch (request.Message)
        {
            case "AcquireLock":
                open[(BandKind.Lock, reply.Receiver)] = place;
                break;
            case "Freeze":
                foreach (var package in OwnedBy(reply.Field("value")))
                    open.TryAdd((BandKind.Frozen, package), place);
                break;
            case "Unfreeze":
                foreach (var package in OwnedBy(request.Field("freezer")))
                    Close(BandKind.Frozen, package, place);
                break;
        }
    }

    private void Close(BandKind kind, string owner, int place)
    {
        if (open.Remove((kind, owner), out var from))
            found.Add(new(kind, owner, from, place));
    }

    private void CloseAll(int place)
    {
        found.AddRange(open.Select(band => new Band(band.Key.Kind, band.Key.Owner, band.Value, place)));
        found.AddRange(lastSent.Where(sent => answeredKinds.Contains(deliveries[sent.Value].Message)).Select(sent => new Band(BandKind.Blocked, sent.Key, sent.Value, place)));
        open.Clear();
        lastSent.Clear();
    }
}
