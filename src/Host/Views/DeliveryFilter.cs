namespace PmsActors.Host;

/// <summary>Picks deliveries by actor, package and step.</summary>
internal sealed record DeliveryFilter(string? Actor = null, string? Package = null, int First = 1, int Last = int.MaxValue)
{
    public bool IsEmpty => this == new DeliveryFilter();

    /// <summary>Reads no further than the last step that is wanted.</summary>
    public IAsyncEnumerable<Delivery> Apply(IAsyncEnumerable<Delivery> deliveries, Scenario scenario)
    {
        var subjects = Package is null ? null : new Subjects(scenario, Package);
        return IsEmpty ? deliveries : deliveries
            .TakeWhile(delivery => delivery.Step <= Last)
            .Where(delivery => subjects?.Of(delivery).Contains(Package!) != false)
            .Where(delivery => delivery.Step >= First && (Actor is null || Names(delivery.From) || Names(delivery.Receiver)));
    }

    /// <summary>"store" names "client store", and "session" every session.</summary>
    private bool Names(string actor) =>
        new[] { actor, Timeline.Short(actor), actor.Split(' ')[0] }.Contains(Actor, StringComparer.OrdinalIgnoreCase);
}
