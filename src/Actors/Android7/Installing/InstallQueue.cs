namespace PmsActors.Actors;

/// <summary>The installs that wait for DefaultContainerService or the verifier, and the binding to that service.</summary>
internal sealed class InstallQueue(PackageHandler handler) : Routine(handler.Thread)
{
    private HandlerState State
    {
        get => handler.State;
        set => handler.State = value;
    }

    /// <summary>INIT_COPY.</summary>
    public async Flow Add(InstallRequest install)
    {
        if (State.Bound)
        {
            // A queue that is not empty is assumed to be moving.
            if (State.Pending.IsEmpty)
                Post(Device.Handler, new McsBound());
        }
        else if (!await Connect())
        {
            FailForService(install);
            return;
        }

        State = State with { Pending = State.Pending.Add(new(install)) };
    }

    /// <summary>MCS_BOUND.</summary>
    public async Flow ServeNext(bool connected)
    {
        State = connected ? State with { Connected = true } : State;
        if (State.Pending is not [var next, ..])
            return;
        if (!State.Connected)
        {
            if (!State.Bound)
                FailForService(next.Install);
            return;
        }

        if (!await StartCopy(next))
            return;
        State = State with { Pending = State.Pending[1..] };
        if (!State.Pending.IsEmpty)
            Post(Device.Handler, new McsBound());
        else if (State.Bound)
            UnbindLater();
    }

    /// <summary>MCS_RECONNECT.</summary>
    public async Flow Reconnect()
    {
        if (State.Pending.IsEmpty)
            return;
        if (State.Bound)
            Disconnect();
        if (await Connect())
            return;
        foreach (var pending in State.Pending)
            FailForService(pending.Install);
        State = State with { Pending = [] };
    }

    /// <summary>MCS_UNBIND.</summary>
    public Flow Unbind()
    {
        if (!State.Pending.IsEmpty)
            Post(Device.Handler, new McsBound());
        else if (State.Verifying.IsEmpty && State.Bound)
            Disconnect();
        return Flow.Completed;
    }

    /// <summary>MCS_GIVE_UP. It tells nobody, and does not start on the next install.</summary>
    public Flow GiveUp()
    {
        if (State.Pending.IsEmpty)
            throw new JavaException("java.lang.IndexOutOfBoundsException", "Index: 0, Size: 0");
        State = State with { Pending = State.Pending[1..] };
        return Flow.Completed;
    }

    /// <summary>PACKAGE_VERIFIED, or CHECK_PENDING_VERIFICATION with the default answer.</summary>
    /// <param name="ifCopyDies">The two messages start from different codes, and a copy that throws leaves that one standing.</param>
    public async Flow Resume(int id, bool allowed, InstallCode ifCopyDies)
    {
        if (State.Verifying.Find(verification => verification.Id == id) is not { Install: var install })
            return;
        State = State with { Verifying = State.Verifying.Where(verification => verification.Id != id) };
        Thread.Begin(install.Cause);
        try
        {
            Post(Device.Handler, allowed ? await new CodeCopy(Thread, install).Run(State.Connected) : Failed(install, InstallCode.VerificationFailure));
        }
        catch (DeadObjectException)
        {
            Post(Device.Handler, Failed(install, ifCopyDies));
        }

        Post(Device.Handler, new McsUnbind(State.UnbindRound));
    }

    /// <summary>Android's HandlerParams.startCopy. False when the install stays at the head of the queue.</summary>
    private async Flow<bool> StartCopy(PendingInstall pending)
    {
        pending = ReplaceHead(pending with { Attempts = pending.Attempts + 1 });
        if (pending.Attempts > Platform.Limits.CopyAttempts)
        {
            Post(Device.Handler, new McsGiveUp());
            return false;
        }

        Thread.Begin(pending.Install.Cause);
        try
        {
            var (install, problem, package) = await new InstallCheck(Thread).Run(pending.Install);
            pending = ReplaceHead(pending with { Placed = install });
            if (problem is { } code)
                Post(Device.Handler, Failed(install, code));
            else if (await new InstallCheck(Thread).NeedsVerifying(install))
                AskVerifier(install, package);
            else
                Post(Device.Handler, await new CodeCopy(Thread, install).Run(connected: true));
            return true;
        }
        catch (DeadObjectException)
        {
            Post(Device.Handler, new McsReconnect());
            // Android reports an attempt that died in the copy, with a code that was never set, and tries again all the same.
            if (pending.Placed is { } placed)
                Post(Device.Handler, Failed(placed, InstallCode.Unset));
            return false;
        }
    }

    private void AskVerifier(InstallRequest install, PackageName package)
    {
        var id = State.NextVerification;
        State = State with { NextVerification = id + 1, Verifying = State.Verifying.Add(new(id, install)) };
        Post(Device.Verifier(id), new NeedsVerification(id, package));
        handler.PostDelayed(Device.Handler, new CheckPendingVerification(id), Platform.Timeouts.Verification);
    }

    private async Flow<bool> Connect()
    {
        if (!await Call(Device.ActivityManager, new BindContainerService()))
            return false;
        State = State with { Bound = true };
        Post(Device.SystemServer, new ServiceConnected());
        return true;
    }

    private void Disconnect() => State = State with { Bound = false, Connected = false };

    private void UnbindLater()
    {
        handler.Withdraw(new McsUnbind(State.UnbindRound));
        State = State with { UnbindRound = State.UnbindRound + 1 };
        handler.PostDelayed(Device.Handler, new McsUnbind(State.UnbindRound), Platform.Timeouts.Unbind);
    }

    private PendingInstall ReplaceHead(PendingInstall pending)
    {
        State = State with { Pending = [pending, .. State.Pending[1..]] };
        return pending;
    }

    private void FailForService(InstallRequest install) => Post(Device.Handler, Failed(install, InstallCode.InternalError));

    private static ProcessPendingInstall Failed(InstallRequest install, InstallCode code) => new(install, install.Source, code);
}
