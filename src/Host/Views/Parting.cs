namespace PmsActors.Host;

/// <summary>Where two runs part. Finding it holds only a few deliveries at a time.</summary>
/// <param name="Shared">How many deliveries they have in common at the start.</param>
/// <param name="Difference">The first delivery that differs. Null when none does.</param>
/// <param name="Before">The last of Android's own messages that both have in the same order.</param>
/// <param name="InFirst">Android's own messages in the first run, from where those differ.</param>
internal sealed record Parting(
    int Shared, (Delivery? First, Delivery? Second)? Difference, Seq<Delivery> Before, Seq<Delivery> InFirst, Seq<Delivery> InSecond)
{
    private const int RowsBefore = 3, RowsAfter = 6;

    public static async Task<Parting> Of(IAsyncEnumerable<Delivery> first, IAsyncEnumerable<Delivery> second)
    {
        await using var left = first.GetAsyncEnumerator();
        await using var right = second.GetAsyncEnumerator();
        Seq<Delivery> before = [];
        var shared = 0;
        var (one, other) = (await Next(left), await Next(right));
        for (; Agree(); shared++)
            (one, other) = (await Next(left), await Next(right));
        if (one is null && other is null)
            return new(shared, null, [], [], []);

        // The first difference is often between two reads that commute. What a reader wants is where the story turns.
        var difference = (one, other);
        (one, other) = (await Named(one, left), await Named(other, right));
        while (Agree())
            (one, other) = (await Named(await Next(left), left), await Named(await Next(right), right));
        return new(shared, difference, before, await Some(one, left), await Some(other, right));

        bool Agree()
        {
            if (one is null || other is null || !one.Matches(other))
                return false;
            if (one.IsNamed)
                before = before[(before.Count < RowsBefore ? 0 : 1)..].Add(one);
            return true;
        }
    }

    private static async ValueTask<Delivery?> Next(IAsyncEnumerator<Delivery> run) => await run.MoveNextAsync() ? run.Current : null;

    private static async ValueTask<Delivery?> Named(Delivery? from, IAsyncEnumerator<Delivery> run)
    {
        while (from is { IsNamed: false })
            from = await Next(run);
        return from;
    }

    private static async Task<Seq<Delivery>> Some(Delivery? from, IAsyncEnumerator<Delivery> run)
    {
        Seq<Delivery> some = [];
        for (; from is not null && some.Count < RowsAfter; from = await Named(await Next(run), run))
            some = some.Add(from);
        return some;
    }
}
