using System.Diagnostics;

namespace PmsActors.Host.Cluster;

/// <summary>Works for a leader until its search is over. A worker that loses its place in the cluster joins again as a new member.</summary>
/// <param name="patience">How long to wait for a leader that does not answer.</param>
internal sealed class Worker(Station station, Endpoint leader, int threads, TimeSpan patience, Action<string> tell)
{
    public const string Role = "worker";

    private static readonly TimeSpan Knock = TimeSpan.FromMilliseconds(500);

    private long schedules;

    public Release Release { get; init; } = Release.Current;

    /// <summary>Does batches from the desks until they have no more.</summary>
    public Action<Job, IReadOnlyList<IDesk>, CancellationToken> Work { get; init; } = (job, desks, stop) => job.WorkAt(desks, stop);

    /// <returns>How many schedules it ran.</returns>
    public async Task<long> Run(CancellationToken stop)
    {
        while (await Live(stop) is Stranger && !stop.IsCancellationRequested)
            tell($"lost touch with {leader}; joining again");
        return schedules;
    }

    /// <returns>The leader's last word, or what stands for it.</returns>
    private async Task<IWireMessage> Live(CancellationToken stop)
    {
        using var link = new Link(station, leader);
        await using var node = link.Node;
        if (await Greet(link, stop) is { } welcome)
        {
            node.Membership.JoinSeedNodes([node.AddressOf(leader)]);
            await Serve(link, welcome, stop);
        }

        link.End(new Dismissed());
        var lastWord = await link.LastWord;
        return lastWord is Refused refused ? throw new BadInputException($"Cannot work for the leader at {leader}: {refused.Reason}.") : lastWord;
    }

    private async Task<Welcome?> Greet(Link link, CancellationToken stop)
    {
        for (var clock = Stopwatch.StartNew(); !(link.LastWord.IsCompleted || stop.IsCancellationRequested);)
        {
            link.Tell(new Hello(Release));
            if (await Task.WhenAny(link.Welcome, link.LastWord, Task.Delay(Knock, stop)) == link.Welcome)
                return await link.Welcome;
            if (clock.Elapsed > patience)
                throw Unanswered();
        }

        // A node that ends before it was welcomed has failed at the handshake, and another would fare no better.
        return link.LastWord.IsCompleted && await link.LastWord is Stranger ? throw Unanswered() : null;
    }

    private async Task Serve(Link link, Welcome welcome, CancellationToken stop)
    {
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(stop, link.Ended);
        var hasBegun = 0;
        var desks = Enumerable.Range(0, threads).Select(seat => new RemoteDesk(link, welcome.Term, seat, ending, NoteBatch)).ToList();
        try
        {
            await Task.Factory.StartNew(
                () => Work(welcome.Job, desks, ending.Token), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
        finally
        {
            schedules += desks.Sum(desk => desk.Schedules);
            await link.Leave();
        }

        void NoteBatch()
        {
            if (Interlocked.Exchange(ref hasBegun, 1) == 0)
                tell($"working for {leader} as {link.Node.Address}, on {ExplorationView.Counted(threads, "thread")}");
        }
    }

    private BadInputException Unanswered() => new(
        $"No leader answers at {leader}. Check that it is running, that --join spells the address as its --listen does, and that " +
        (station.Tls is null ? "it does not need TLS." : "it uses TLS and trusts this certificate."));
}
