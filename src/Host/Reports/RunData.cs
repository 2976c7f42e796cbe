namespace PmsActors.Host;

/// <summary>A run as the page's script reads it. Each text is stored once, and a row is a few numbers.</summary>
internal sealed class RunData
{
    private readonly Dictionary<string, int> numbers = [];
    private readonly List<string> texts = [];

    public static object Of(RunReport report) => new RunData().Describe(report);

    private static object Describe(History history) => new
    {
        queue = history.Queue.Select(change => new object?[] { change.Step - 1, change.Handling - 1, change.Waiting.Select(step => step - 1) }),
        packages = history.Packages.Select(package => new
        {
            name = package.Key,
            states = package.Value.Select(change => new object[] { change.Step - 1, PackageState.Describe(change.State) }),
        }),
        files = history.Files.Select(file => new object[] { file.Step - 1, file.Change.Fate, file.Change.Path }),
    };

    private object Describe(RunReport report)
    {
        var picture = report.Picture;
        var laneOf = picture.Lanes.Index().ToDictionary(lane => lane.Item, lane => lane.Index);
        return new
        {
            title = RunView.Heading(report.Scenario),
            source = $"{picture.Arrows.Count:N0} deliveries, {report.Source}",
            report.Scenario.About,
            report.Replay,
            report.Caveat,
            breaches = report.Breaches.Select(breach => new
            {
                breach.Invariant,
                breach.Message,
                breach.Cause,
                pair = breach.Pair is var (first, second) ? new[] { first.Step - 1, second.Step - 1 } : [],
            }),
            unmet = report.Outcome?.Unmet ?? [],
            notChecked = report.Outcome?.NotChecked ?? [],
            ending = report.Outcome is { } outcome ? OutcomeView.Rows(report.Scenario, outcome) : null,
            picture.Start,
            report.Focus,
            lanes = picture.Lanes.Select(lane => new { name = Timeline.Short(lane), kind = lane.Split(' ')[0] }),
            packages = picture.Arrows.SelectMany(arrow => arrow.Packages).Distinct().Order(StringComparer.Ordinal),
            rows = picture.Arrows.ConvertAll(Row),
            texts,
            frozen = Bands(BandKind.Frozen, package => package),
            locks = Bands(BandKind.Lock, actor => laneOf[actor]),
            blocked = Bands(BandKind.Blocked, actor => laneOf[actor]),
            history = report.Insight is { } insight ? Describe(insight.History) : null,
        };

        IEnumerable<object[]> Bands(BandKind kind, Func<string, object> owner) =>
            picture.Bands.Where(band => band.Kind == kind).Select(band => new[] { band.From, band.To, owner(band.Owner) });
    }

    /// <summary>In the order that run.js unpacks.</summary>
    private long[] Row(Arrow arrow) =>
    [
        arrow.Delivery.Step, arrow.Delivery.Time, arrow.From, arrow.To, (int)arrow.Mark, arrow.IsFolded ? 1 : 0,
        Number(arrow.Delivery.Message), Number(Timeline.Gist(arrow.Delivery.Fields)), Number(Timeline.AllOf(arrow.Delivery.Fields)), Number(string.Join(' ', arrow.Packages)),
    ];

    private int Number(string text)
    {
        if (numbers.TryAdd(text, texts.Count))
            texts.Add(text);
        return numbers[text];
    }
}
