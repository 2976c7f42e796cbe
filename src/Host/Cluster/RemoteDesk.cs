namespace PmsActors.Host.Cluster;

/// <summary>Where one thread of a worker gets its batches from the leader.</summary>
/// <param name="ending">Stops all of the worker's threads.</param>
/// <param name="lent">Called for each batch.</param>
internal sealed class RemoteDesk(Link link, Guid term, int seat, CancellationTokenSource ending, Action lent) : IDesk
{
    public static readonly TimeSpan BatchTime = TimeSpan.FromMilliseconds(500);

    private static readonly TimeSpan Repeat = TimeSpan.FromSeconds(3);

    public TimeSpan Pace => BatchTime;

    public long Schedules { get; private set; }

    public Batch? Exchange(Receipt? done, long wish)
    {
        Schedules += done?.Yield.Schedules ?? 0;
        while (!ending.IsCancellationRequested)
        {
            switch (link.Ask(new Pull(term, seat, done, wish), Repeat, ending.Token))
            {
                case Lent(var batch):
                    lent();
                    return batch;
                case { } lastWord:
                    link.End(lastWord);
                    return null;
            }
        }

        if (done is not null && !link.LastWord.IsCompleted)
            link.Ask(new Pull(term, seat, done, Wish: 0), Repeat, link.Ended);
        return null;
    }

    public void Fail(Exception error)
    {
        // A machine that is too small is no reason for the others to stop.
        if (error.GetBaseException() is not OutOfMemoryException)
            link.Tell(Failed.Of(term, error));
        ending.Cancel();
    }
}
