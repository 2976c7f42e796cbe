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

/// <summary>Hands out numbered schedules to threads, a batch at a time, until the budget is spent.</summary>
internal static class Workforce
{
    private const int Batch = 32;

    /// <returns>How many schedules ran.</returns>
    public static long Run(IReadOnlyList<IShift> shifts, Budget budget)
    {
        var clock = Stopwatch.StartNew();
        var (next, done) = (0L, 0L);
        ExceptionDispatchInfo? failure = null;
        var threads = shifts.Select(shift => new Thread(() => Work(shift)) { IsBackground = true }).ToList();
        threads.ForEach(thread => thread.Start());
        foreach (var thread in threads)
            while (!thread.Join(TimeSpan.FromMilliseconds(100)))
                budget.Progress?.Invoke(Interlocked.Read(ref done), shifts.Max(shift => shift.Found));
        failure?.Throw();
        return done;

        void Work(IShift shift)
        {
            try
            {
                for (var ran = Batch; ran == Batch && Volatile.Read(ref failure) is null; Interlocked.Add(ref done, ran))
                {
                    var first = Interlocked.Add(ref next, Batch) - Batch;
                    // However short the time, there is one schedule to report.
                    for (ran = 0; ran < Batch && (first + ran == 0 || budget.Allows(first + ran, clock)); ran++)
                        shift.Run(first + ran);
                }
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), null);
            }
        }
    }
}
