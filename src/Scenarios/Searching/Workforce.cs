using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace PmsActors.Scenarios;

/// <summary>Shares work out among threads, each of which has a device of its own.</summary>
internal static class Workforce
{
    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(100);

    /// <summary>Works until the ledger has nothing more, and then waits for any other workers that it has.</summary>
    public static void Run(IReadOnlyList<IShift> shifts, Ledger ledger, Budget budget)
    {
        Run([.. shifts.Select((shift, index) => (shift, (IDesk)new LocalDesk(ledger, isHelper: index > 0)))], Report, budget.Stop);
        while (!ledger.AwaitEnd(Glance))
            Report();

        void Report() => budget.Progress?.Invoke(ledger.Schedules, ledger.Found);
    }

    /// <summary>Each shift pulls batches from its desk, and asks for as many schedules as it runs at the desk's pace.</summary>
    public static void Run(IReadOnlyList<(IShift Shift, IDesk Desk)> seats, Action meanwhile, CancellationToken stop) =>
        Repeat(seats, seat => Pull(seat.Shift, seat.Desk, stop), meanwhile);

    /// <summary>Does one job per item, on whichever worker is free. The results keep the order of the items.</summary>
    public static Seq<TResult> Map<TWorker, TItem, TResult>(
        IReadOnlyList<TWorker> workers, IReadOnlyList<TItem> items, Func<TWorker, TItem, TResult> job)
    {
        var (results, next) = (new TResult[items.Count], -1);
        Repeat(workers, DoOne, meanwhile: () => { });
        return new(results);

        bool DoOne(TWorker worker)
        {
            var index = Interlocked.Increment(ref next);
            if (index < items.Count)
                results[index] = job(worker, items[index]);
            return index < items.Count;
        }
    }

    private static bool Pull(IShift shift, IDesk desk, CancellationToken stop)
    {
        try
        {
            for (var (wish, batch) = (Batch.Smallest, desk.Exchange(null, Batch.Smallest)); batch is not null;)
            {
                var clock = Stopwatch.StartNew();
                var yield = shift.Run(batch, ran => ran < batch.Count && !(clock.Elapsed >= batch.Within || stop.IsCancellationRequested));
                if (batch.Route is null)
                    wish = (long)Math.Clamp(yield.Schedules * (desk.Pace / clock.Elapsed), Batch.Smallest, 4 * wish);
                batch = desk.Exchange(new(batch.Ticket, yield), wish);
            }

            return false;
        }
        catch (Exception error)
        {
            desk.Fail(error);
            throw;
        }
    }

    /// <summary>Each worker works until it finds nothing left, or until any of them fails.</summary>
    private static void Repeat<TWorker>(IReadOnlyList<TWorker> workers, Func<TWorker, bool> work, Action meanwhile)
    {
        ExceptionDispatchInfo? failure = null;
        var threads = workers.Select(worker => new Thread(() => Work(worker)) { IsBackground = true }).ToList();
        threads.ForEach(thread => thread.Start());
        foreach (var thread in threads)
            while (!thread.Join(Glance))
                meanwhile();
        failure?.Throw();

        void Work(TWorker worker)
        {
            try
            {
                for (var more = true; more && Volatile.Read(ref failure) is null;)
                    more = work(worker);
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), null);
            }
        }
    }

    private sealed class LocalDesk(Ledger ledger, bool isHelper) : IDesk
    {
        public TimeSpan Pace => Glance;

        public Batch? Exchange(Receipt? done, long wish)
        {
            if (done is not null)
                ledger.Settle(done);
            return ledger.AwaitBatch(wish, isHelper);
        }

        public void Fail(Exception error) => ledger.Fail(error);
    }
}
