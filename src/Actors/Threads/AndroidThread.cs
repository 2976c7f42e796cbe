namespace PmsActors.Actors;

/// <summary>What a Java thread carries from call to call while it handles one message.</summary>
internal sealed class AndroidThread(Looper looper, Device device)
{
    public Looper Looper { get; } = looper;

    public Device Device { get; } = device;

    /// <summary>The step that it is working for.</summary>
    public Ticket Cause { get; private set; }

    /// <summary>The install lock or a session's, if it holds one. Android never takes both.</summary>
    public IActorRef? HeldLock { get; set; }

    public void Begin(Ticket cause) => (Cause, HeldLock) = (cause, null);

    /// <summary>Notes that it is about to wait for this lock.</summary>
    public void Takes(IActorRef wanted) => HeldLock = HeldLock is null
        ? wanted
        : throw new SimulatorDefectException($"{Looper.Member.Name} takes a lock in the wrong order.");
}

/// <summary>Lets go of a lock at the end of a <c>using</c> block.</summary>
/// <param name="thread">Null when the lock was held already, further out.</param>
internal readonly struct HeldLock(AndroidThread? thread) : IDisposable
{
    public void Dispose()
    {
        if (thread is null)
            return;
        thread.Looper.Post(thread.HeldLock!, new ReleaseLock());
        thread.HeldLock = null;
    }
}
