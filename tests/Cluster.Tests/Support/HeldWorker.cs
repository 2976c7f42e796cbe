using PmsActors.Host.Cluster;
using PmsActors.Scenarios;

namespace PmsActors.Cluster.Tests;

/// <summary>A worker in this process that runs some batches and sits on the next, which keeps a search from ending.</summary>
internal sealed class HeldWorker : IAsyncDisposable
{
    private readonly TaskCompletionSource holding = new(TaskCreationOptions.RunContinuationsAsynchronously), released = new();
    private readonly CancellationTokenSource stop = new();
    private int batchesLeft;

    public HeldWorker(string leader, int batchesFirst = 0)
    {
        batchesLeft = batchesFirst;
        Running = new Worker(new(Endpoint.Loopback, Tls: null), Endpoint.Parse("", leader), threads: 1, Tool.Patience, tell: _ => { })
        {
            Work = (job, desks, ending) => job.WorkAt([new Desk(this, desks[0])], ending),
        }.Run(stop.Token);
    }

    public Task Holding => holding.Task.WaitAsync(Tool.Patience);

    public Task<long> Running { get; }

    public void Release() => released.TrySetResult();

    public async ValueTask DisposeAsync()
    {
        await stop.CancelAsync();
        Release();
        await Running.WaitAsync(Tool.Patience);
        stop.Dispose();
    }

    private sealed class Desk(HeldWorker worker, IDesk inner) : IDesk
    {
        public TimeSpan Pace => TimeSpan.Zero;

        public Batch Exchange(Receipt done, long wish)
        {
            var batch = inner.Exchange(done, wish);
            if (worker.batchesLeft-- == 0)
            {
                worker.holding.SetResult();
                worker.released.Task.Wait();
            }

            return batch;
        }

        public void Fail(Exception error) => inner.Fail(error);
    }
}
