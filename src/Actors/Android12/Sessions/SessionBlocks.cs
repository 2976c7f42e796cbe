namespace PmsActors.Actors;

/// <summary>One short block under a session's lock. If it throws, it has changed nothing.</summary>
internal abstract record SessionBlock : IRequest<SessionState>, ISessionBlock
{
    /// <summary>It answers with the session as it leaves it.</summary>
    (SessionState, object?) ISessionBlock.Apply(SessionState session)
    {
        try
        {
            var changed = Run(session);
            return (changed, changed);
        }
        catch (JavaException error)
        {
            return (session, error);
        }
    }

    protected abstract SessionState Run(SessionState session);

    protected static SessionState NotDestroyed(SessionState session, string call) =>
        !session.Prepared ? throw JavaException.IllegalState($"{call} before prepared")
        : session.Destroyed ? throw JavaException.Security($"{call} not allowed after destruction")
        : session;

    protected static SessionState NotCommitted(SessionState session, string call) =>
        NotDestroyed(session, call).Validated is null ? session : throw JavaException.Security($"{call} not allowed after commit");

    protected static SessionState NotSealed(SessionState session, string call) =>
        NotCommitted(session, call).Sealed ? throw JavaException.Security($"{call} not allowed after sealing") : session;
}

internal sealed record ReadSession : SessionBlock
{
    protected override SessionState Run(SessionState session) => session;
}

/// <summary>Android's assertPreparedAndNotCommittedOrDestroyedLocked.</summary>
internal sealed record AssertNotCommitted(string Call) : SessionBlock
{
    protected override SessionState Run(SessionState session) => NotCommitted(session, Call);
}

/// <summary>Android's assertCanWrite, and the opening of the file.</summary>
internal sealed record BeginWrite : SessionBlock
{
    protected override SessionState Run(SessionState session) => NotSealed(session, "assertCanWrite") with { OpenFiles = session.OpenFiles + 1 };
}

/// <summary>Android's markAsSealed. A second commit takes the first one's place as the observer.</summary>
/// <param name="ByParent">Whether its parent's commit does this, which is the only way for a child.</param>
internal sealed record MarkSealed(RemoteObserver Observer, bool ByParent) : SessionBlock
{
    protected override SessionState Run(SessionState session)
    {
        if (session.Parent is { } parent && !ByParent)
            throw JavaException.IllegalState(
                $"Session {session.Info} is a child of multi-package session {parent} and may not be committed directly.");
        if (NotDestroyed(session, $"commit of session {session.Info}").OpenFiles > 0)
            throw JavaException.Security("Files still open");
        return session with { Sealed = true, Observer = Observer, Unfinished = session.Children?.Select(child => child.Id) };
    }
}

/// <summary>Android's makeVerificationParamsLocked. From here on an abandon is ignored.</summary>
internal sealed record MarkRelinquished : SessionBlock
{
    protected override SessionState Run(SessionState session) => session with { Relinquished = true };
}

/// <summary>The block in Android's destroyInternal.</summary>
internal sealed record MarkDestroyed : SessionBlock
{
    protected override SessionState Run(SessionState session) => session with { Sealed = true, Destroyed = true };
}

/// <summary>The parent's half of Android's addChildSessionId. Children are kept in the order of their ids.</summary>
internal sealed record AddChild(SessionInfo Child) : SessionBlock
{
    protected override SessionState Run(SessionState session) =>
        NotSealed(session, "addChildSessionId") with { Children = (session.Children ?? []).Including(Child).OrderBy(child => child.Id.Value).ToSeq() };
}

/// <summary>Android's canBeAddedAsChild.</summary>
internal sealed record AssertAdoptable(SessionInfo Parent) : SessionBlock
{
    protected override SessionState Run(SessionState session) =>
        session is { Validated: null, Destroyed: false } && (session.Parent ?? Parent) == Parent
        ? session
        : throw JavaException.IllegalState($"Unable to add child session {session.Info} as it is in an invalid state.");
}

internal sealed record SetParent(SessionInfo Parent) : SessionBlock
{
    protected override SessionState Run(SessionState session) => session with { Parent = Parent };
}

internal sealed record NoteChildInstalled(SessionId Child) : SessionBlock
{
    protected override SessionState Run(SessionState session) => session with { Unfinished = session.Unfinished?.Without(Child) };
}
