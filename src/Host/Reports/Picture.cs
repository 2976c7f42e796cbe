namespace PmsActors.Host;

/// <summary>One delivery as it is drawn.</summary>
/// <param name="From">The sender's lane.</param>
/// <param name="Packages">What it is about.</param>
internal sealed record Arrow(Delivery Delivery, int From, int To, Mark Mark, Seq<string> Packages)
{
    /// <summary>Lock and disk steps, and replies.</summary>
    public bool IsFolded => !Delivery.IsNamed && Mark == Mark.None;

    public string Label => Timeline.Describe(Delivery, verbose: false);
}

/// <summary>A run as lanes, arrows and bands. It is made from the stored deliveries alone, so any release's run has one.</summary>
internal sealed class Picture
{
    /// <summary>A browser cannot scroll through many more rows.</summary>
    public const int MostDeliveries = 500_000;

    /// <summary>The order in which a request passes through the device, so that most arrows point right. Other actors come last.</summary>
    private static readonly List<string> LaneOrder =
    [
        "adbd", "client", "uninstaller", "PackageInstaller", "PackageHandler", "PackageRegistry", "InstallLock", "DefaultContainerService", "installd", "Disk",
        "ActivityHandler", "ActivityManager", "Cleaner", "SystemServer",
    ];

    public Picture(Scenario scenario, IReadOnlyList<Delivery> deliveries)
    {
        Lanes = [.. deliveries.SelectMany(delivery => new[] { delivery.From, delivery.Receiver }).Distinct().OrderBy(Rank)];
        var laneOf = Lanes.Index().ToDictionary(lane => lane.Item, lane => lane.Index);
        var subjects = new Subjects(scenario);
        Arrows = [.. deliveries.Zip(Marks.In(deliveries), (delivery, mark) =>
            new Arrow(delivery, laneOf[delivery.From], laneOf[delivery.Receiver], mark, subjects.Of(delivery)))];
        Bands = Host.Bands.In(deliveries);
        var clients = Arrows.FindIndex(arrow => arrow.Delivery.StartsClient);
        Start = Math.Max(0, clients >= 0 ? clients : Arrows.FindIndex(arrow => arrow.Delivery.StartsSteps));
    }

    public List<string> Lanes { get; }

    public List<Arrow> Arrows { get; }

    public List<Band> Bands { get; }

    /// <summary>The place at which the clients begin, or the setup if there are none.</summary>
    public int Start { get; }

    private static int Rank(string actor) => LaneOrder.IndexOf(actor.Split(' ')[0]) is >= 0 and var rank ? rank : LaneOrder.Count;
}
