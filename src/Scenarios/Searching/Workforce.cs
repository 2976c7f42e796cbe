using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace PmsActors.Scenarios;

/// <summary>One worker's part in a sampled search. What a schedule does depends on its number alone.</summary>
internal interface IShift
{
    /// <summary>How many different things it has seen.</summary>
    int Found { get; }

    void Run(long schedule);
}

/// <summary>Shares work out among threads, each of which has a device of its own.</summary>
internal static class Workforce
{
    private const int Batch = 32;

    /// <summary>Hands out numbered schedules, a batch at a time, until the budget is spent.</summary>
    /// <returns>How many ran.</returns>
    public static long Run(IReadOnlyList<IShift> shifts, Budget budget)
    {
        var clock = Stopwatch.StartNew();
        var (next, done) = (0L, 0L);
        Repeat(shifts, RunBatch, () => budget.Progress?.Invoke(Interlocked.Read(ref done), shifts.Max(shift => shift.Found)));
        return done;

        bool RunBatch(IShift shift)
        {
            var (first, ran) = (Interlocked.Add(ref next, Batch) - Batch, 0);
            // However short the time, there is one schedule to report.
            for (; ran < Batch && (first + ran == 0 || budget.Allows(first + ran, clock)); ran++)
                shift.Run(first + ran);
            Interlocked.Add(ref done, ran);
            return ran == Batch;
        }
    }

    /// <summary>Does one job per item, on whichever worker is free. The results keep the order of the items.</summary>
    public static Seq<TResult> Map<TWorker, TItem, TResult>(IReadOnlyList<TWorker> workers, IReadOnlyList<TItem> items, Func<TWorker, TItem, TResult> job)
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

    /// <summary>Each worker works until it finds nothing left, or until any of them fails.</summary>
    private static void Repeat<TWorker>(IReadOnlyList<TWorker> workers, Func<TWorker, bool> work, Action meanwhile)
    {
        ExceptionDispatchInfo? failure = null;
        var threads = workers.Select(worker => new Thread(() => Work(worker)) { IsBackground = true }).ToList();
        threads.ForEach(thread => thread.Start());
        foreach (var thread in threads)
            while (!thread.Join(TimeSpan.FromMilliseconds(100)))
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
}
