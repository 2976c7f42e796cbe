using PmsActors.Messages;

namespace PmsActors.Simulation;

/// <summary>
/// A message's arrival. Its receiver learns of it only on taking it from the queue, which may be many steps later: a
/// thread that is busy is not influenced by what is posted to it meanwhile.
/// </summary>
/// <param name="narrow">The footprint that it claimed, unless that was everything.</param>
internal sealed class Arrival(Causality causality, Member receiver, object message, VectorClock cause, Footprint? narrow)
{
    private object? memoryBefore;

    private Knowledge Knows => causality.KnowledgeOf(receiver);

    /// <summary>The message starts a flow. One with a narrow footprint leaves no mark on the flows that commute with it.</summary>
    public void Begin()
    {
        var knows = Knows;
        knows.Current = knows.Lasting;
        knows.NarrowMessage = narrow is null ? null : message;
        memoryBefore = narrow is null ? null : receiver.Looper.Memory;
        Learn(knows);
    }

    /// <summary>The message is what a parked flow waited for.</summary>
    public void Resume()
    {
        if (narrow is not null)
            throw Rules.AwaitedWithNarrowFootprint(receiver, message);
        var knows = Knows;
        if (knows.NarrowMessage is { } handled && !receiver.IsRelay)
            throw Rules.ParkedWithNarrowFootprint(receiver, handled);
        Learn(knows);
    }

    /// <summary>The message may be answered out of turn, with no part in the flow in progress.</summary>
    public IDisposable Interrupt()
    {
        var knows = Knows;
        var interruption = new Interruption(knows, knows.Current, knows.NarrowMessage);
        (knows.Current, knows.NarrowMessage) = (cause, narrow is null ? null : message);
        return interruption;
    }

    /// <summary>The receiver has had its chance to answer out of turn.</summary>
    public void Offered(bool answered)
    {
        var knows = Knows;
        if (!knows.OutOfTurn.TryAdd(message.GetType(), answered) && knows.OutOfTurn[message.GetType()] != answered)
            throw Rules.SometimesOutOfTurn(receiver, message);
        if (answered)
            causality.Touch(knows.Progress, Footprint.ReadsAll);
    }

    /// <summary>The message has waited, and the state from which its footprint was worked out may have changed.</summary>
    public void CheckFootprint()
    {
        if (narrow is { } claimed && receiver.Looper.FootprintOf(message) != claimed)
            throw Rules.FootprintChanged(receiver, message);
    }

    /// <summary>The flow that the message started has ended or parked.</summary>
    public void CheckFlow()
    {
        if (narrow is not { } claimed)
            return;
        if (receiver.Looper.IsBusy && !receiver.IsRelay)
            throw Rules.ParkedWithNarrowFootprint(receiver, message);
        if (!claimed.WritesAnything && !Equals(memoryBefore, receiver.Looper.Memory))
            throw Rules.WroteWhileReading(receiver, message);
    }

    private void Learn(Knowledge knows)
    {
        knows.Current = causality.Join(cause, knows.Current);
        if (knows.NarrowMessage is null)
            knows.Lasting = knows.Current;
    }

    private sealed class Interruption(Knowledge knows, VectorClock? current, object? narrowMessage) : IDisposable
    {
        public void Dispose() => (knows.Current, knows.NarrowMessage) = (current, narrowMessage);
    }
}
