namespace PmsActors.Actors;

/// <summary>One step while it runs: what its commands share, and the wait for a result.</summary>
internal sealed class StepRun(AndroidThread thread, Surroundings surroundings)
{
    private Seq<Standing> promises;
    private SessionId? created;
    private bool isPending;

    public AndroidThread Thread => thread;

    public Seq<Ticket> After => surroundings.After;

    public SessionId? Session => created ?? surroundings.Session;

    /// <summary>How many sessions it has asked for.</summary>
    public int Sessions { get; set; }

    /// <summary>How many shells are running, one inside the other.</summary>
    public int Shells { get; set; }

    /// <summary>How many commands its shells have started.</summary>
    public int Commands { get; set; }

    public Tty? Tty { get; private set; }

    public RemoteObserver Observer => new(thread.Looper.Member.Name, thread.Cause);

    public async Flow<StepResult> Run(Step step)
    {
        Tty = step.Tty;
        var streams = Tty?.Streams ?? new(null, new(), new());
        var exit = await new Shell(this, Caller.Shell, Tty?.Shell).Run(step.Line, streams);
        return new(thread.Cause, step, StepState.Done, streams.Out.Text, streams.Error.Text, exit) { Promises = promises, IsPending = isPending, CreatedSession = created };
    }

    public void Remember(SessionId session) => created = session;

    /// <summary>Waits, with no timeout, as Android's shell does.</summary>
    public async Flow<Verdict> AwaitResult()
    {
        while (true)
        {
            var result = await thread.Looper.Next<Result>();
            if (result.Cause == thread.Cause)
                return Note(result.Verdict);
            thread.Looper.Post(thread.Device.Adbd, new LateResult(result));
        }
    }

    public Verdict Note(Verdict verdict)
    {
        isPending = verdict.Status == Status.PendingUserAction;
        promises = verdict.Standing is { } standing ? promises.Add(standing) : promises;
        return verdict;
    }
}
