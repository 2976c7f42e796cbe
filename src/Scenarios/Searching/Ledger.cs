using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace PmsActors.Scenarios;

/// <summary>Schedules that were handed out and did not come back.</summary>
internal sealed record Hole(long First, long Count);

/// <summary>All that is needed to go on with a search. Journals store it, so its field names are a format.</summary>
/// <param name="Reduced">How many of the schedules came from the exhaustive search.</param>
/// <param name="Next">The first sampled schedule that was never handed out.</param>
/// <param name="Frontier">Empty unless the search is exhaustive.</param>
internal sealed record Balance(Yield Total, TimeSpan Elapsed, long Reduced, long Next, Seq<Hole> Holes, Seq<Twig> Frontier);

/// <summary>
/// The account of one search: what is done, what is lent to a worker, and what is left. A batch counts only when it
/// comes back under a ticket that still stands, so work that is recalled and lent again counts once. Any thread may call.
/// </summary>
internal sealed class Ledger
{
    /// <summary>The schedules after which a branch comes back: seldom, unless other workers would stand idle.</summary>
    private const long LongBranch = 4096, ShortBranch = 512;

    /// <summary>How long the end of the budget waits for batches that are still out.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan Nap = TimeSpan.FromMilliseconds(100);

    private readonly object gate = new();
    private readonly Budget budget, exhaustivePart;
    private readonly Frontier? frontier;
    private readonly Totals totals = new();
    private readonly Dictionary<long, Batch> lent = [];
    private readonly PriorityQueue<Hole, long> holes = new();

    /// <summary>Starts with the first batch, so that waiting for a worker costs none of the budget.</summary>
    private readonly Stopwatch clock = new();
    private readonly TimeSpan earlier;
    private long tickets, reduced, next;
    private ExceptionDispatchInfo? failure;
    private bool isClosed;

    /// <param name="strategy">Null for a stress campaign.</param>
    public Ledger(SearchStrategy? strategy, Budget budget, Balance? from = null)
    {
        this.budget = budget.OrUsual(strategy);
        exhaustivePart = this.budget.Part(100 - BuiltIn.Search.PctPercent);
        frontier = strategy == SearchStrategy.Exhaustive ? new(from?.Frontier ?? Frontier.Whole) : null;
        if (from is null)
            return;
        totals.Add(from.Total);
        (earlier, reduced, next) = (from.Elapsed, from.Reduced, from.Next);
        holes.EnqueueRange(from.Holes.Select(hole => (hole, hole.First)));
    }

    /// <summary>Whether other processes work on it too.</summary>
    public bool IsShared { get; init; }

    public TimeSpan Elapsed => earlier + clock.Elapsed;

    public long Schedules => Locked(() => totals.Schedules);

    public int Found => Locked(() => totals.Found);

    /// <summary>Whether the work or the budget has run out, so that there is nothing to resume.</summary>
    public bool IsFinished => Locked(
        () => frontier?.IsFinished == true || totals.Schedules >= budget.Schedules || (totals.Schedules > 0 && Elapsed >= budget.For));

    public bool WasInterrupted => budget.Stop.IsCancellationRequested && !IsFinished;

    /// <summary>Whether no batch will be counted any more.</summary>
    public bool IsClosed => Locked(() => isClosed);

    public Coverage Coverage => Locked(() => frontier is null ? Coverage.Sampled : frontier.IsFinished ? Coverage.Exhaustive : Coverage.Bounded);

    /// <summary>Batches that are out count as not done.</summary>
    public Balance Balance => Locked(() => new Balance(
        totals.Sum, Elapsed, reduced, next,
        [.. holes.UnorderedItems.Select(item => item.Element), .. lent.Values.Where(batch => batch.Route is null).Select(batch => new Hole(batch.First, batch.Count))],
        frontier?.Twigs ?? []));

    private bool IsFresh => totals.Schedules == 0 && lent.Count == 0;

    /// <summary>Whether no batch will be lent any more.</summary>
    private bool IsSpent => isClosed || failure is not null || IsFinished || (!IsFresh && budget.Stop.IsCancellationRequested);

    /// <summary>
    /// Whether several branches may be out at once. One thread alone searches a tree in the same order every time. It is
    /// left to do so for the first branch, which is all of a small search, and when a number of schedules ends the search.
    /// </summary>
    private bool Splits => IsShared || (budget is { Workers: > 1, Schedules: null } && reduced > 0);

    /// <summary>Null when there is nothing to do just now.</summary>
    /// <param name="isHelper">Set for each thread but the one that searches a tree while it is not split.</param>
    public Batch? Lend(long wish, bool isHelper = false)
    {
        lock (gate)
        {
            if (IsSpent)
                return null;
            // A depth-first search that is cut off has varied only the ends of its schedules, so PCT gets the rest of the budget.
            var reduces = frontier is not null && (reduced == 0 || !(reduced >= exhaustivePart.Schedules || Elapsed >= exhaustivePart.For));
            if ((!reduces ? Range(wish) : Splits || !isHelper ? Branch(frontier!) : null) is not { } batch)
                return null;
            clock.Start();
            return lent[batch.Ticket] = batch;
        }
    }

    /// <summary>Null when there will be nothing more to do.</summary>
    public Batch? AwaitBatch(long wish, bool isHelper)
    {
        lock (gate)
        {
            for (; !IsSpent; Monitor.Wait(gate, Nap))
                if (Lend(wish, isHelper) is { } batch)
                    return batch;
            return null;
        }
    }

    /// <summary>Counts a batch, unless it was counted or recalled before.</summary>
    public void Settle(Receipt receipt) => TakeBack(receipt.Ticket, batch =>
    {
        var yield = receipt.Yield;
        totals.Add(yield);
        if (batch.Route is { } route)
        {
            reduced += yield.Schedules;
            frontier!.Finish(route, yield.Path);
        }
        else
        {
            Reopen(batch.First + yield.Schedules, batch.Count - yield.Schedules);
        }
    });

    /// <summary>Gives up on a worker's batch, so that another can have it.</summary>
    public void Recall(long ticket) => TakeBack(ticket, batch =>
    {
        if (batch.Route is { } route)
            frontier!.PutBack(route);
        else
            Reopen(batch.First, batch.Count);
    });

    public void Fail(Exception error) => Locked(() => failure ??= ExceptionDispatchInfo.Capture(error));

    /// <summary>Closes the account if the search is over, and otherwise waits a little. Throws what a worker failed with.</summary>
    public bool AwaitEnd(TimeSpan patience)
    {
        lock (gate)
        {
            failure?.Throw();
            if (budget.Stop.IsCancellationRequested || (IsSpent && lent.Count == 0) || (IsFinished && Elapsed - Grace >= budget.For))
                Close();
            else
                Monitor.Wait(gate, patience);
            return isClosed;
        }
    }

    public void Close()
    {
        lock (gate)
        {
            isClosed = true;
            clock.Stop();
        }
    }

    private Batch? Branch(Frontier tree)
    {
        var usual = Splits && tree.Waiting <= lent.Count + 1 ? ShortBranch : LongBranch;
        var count = Math.Min(usual, exhaustivePart.Schedules - reduced - lent.Values.Sum(batch => batch.Count) ?? usual);
        return count > 0 && tree.Waiting > 0 ? new(++tickets, 0, count, exhaustivePart.For - Elapsed, tree.Take()) : null;
    }

    private Batch? Range(long wish)
    {
        // What is left for sampling is known only when every branch is back.
        if (budget.Schedules is not null && lent.Values.Any(batch => batch.Route is not null))
            return null;
        if (holes.TryDequeue(out var hole, out _))
        {
            Reopen(hole.First + wish, hole.Count - wish);
            return new(++tickets, hole.First, Math.Min(wish, hole.Count), budget.For - Elapsed, null);
        }

        // Batches shrink towards the end, so that the workers finish together.
        var left = budget.Schedules - reduced - next ?? long.MaxValue;
        var count = Math.Min(Math.Min(wish, left), Math.Max(Batch.Smallest, left / (2 * lent.Count + 2)));
        next += count;
        return count > 0 ? new(++tickets, next - count, count, budget.For - Elapsed, null) : null;
    }

    private void Reopen(long first, long count)
    {
        if (count > 0)
            holes.Enqueue(new(first, count), first);
    }

    private void TakeBack(long ticket, Action<Batch> book)
    {
        lock (gate)
        {
            if (!isClosed && lent.Remove(ticket, out var batch))
                book(batch);
            Monitor.PulseAll(gate);
        }
    }

    private T Locked<T>(Func<T> read)
    {
        lock (gate)
            return read();
    }
}
