namespace PmsActors.Messages;

/// <summary>All that changes about an install session.</summary>
internal sealed record SessionState(SessionInfo Info)
{
    public bool Prepared { get; init; }

    public bool Sealed { get; init; }

    public bool Accepted { get; init; }

    /// <summary>Whether the stage has been handed to the package manager.</summary>
    public bool Relinquished { get; init; }

    public bool Destroyed { get; init; }

    public int OpenFiles { get; init; }

    public int Openers { get; init; }

    public RemoteObserver? Observer { get; init; }

    /// <summary>Set once a commit has checked its files, where that is a message of its own.</summary>
    public Validated? Validated { get; init; }

    public SessionInfo? Parent { get; init; }

    public Seq<SessionInfo>? Children { get; init; }

    /// <summary>The children that have yet to report their success.</summary>
    public Seq<SessionId>? Unfinished { get; init; }
}

/// <param name="Manifest">That of the base APK. Null for a multi-package session.</param>
/// <param name="Source">The folder of the installed files that the session keeps.</param>
internal sealed record Validated(Manifest? Manifest, string? Source = null, Seq<string> Inherited = default) : IBrief
{
    public override string ToString() => Manifest is null ? "multi-package" : $"{Manifest.Package} v{Manifest.VersionCode}";
}

// These take the session's lock.

internal sealed record CreateSession(SessionState State) : IRequest<Done>;

/// <summary>Answered with whether it was the first, which prepares the stage.</summary>
internal sealed record OpenSession : IRequest<bool>;

internal sealed record OpenFile : IRequest<Done>;

/// <summary>Answers whether this call is the one that sealed it.</summary>
internal sealed record SealSession : IRequest<bool>;

internal sealed record AcceptPermissions : IRequest<Done>;

internal sealed record DestroySession : IRequest<Done>;

/// <summary>Keeps the lock until <see cref="ReleaseLock"/>.</summary>
internal sealed record BeginCommit(RemoteObserver? Observer) : IRequest<SessionState>;

/// <summary>Keeps the lock until <see cref="ReleaseLock"/>, and leaves the observer as it is.</summary>
internal sealed record LockSession : IRequest<SessionState>;

// These touch its fields without waiting for the lock.

internal sealed record PeekSession : IRequest<SessionState>;

/// <summary>Answers false when the session was destroyed under the writer.</summary>
internal sealed record CloseFile : IRequest<bool>;

/// <summary>Answers how many have the session open afterwards.</summary>
internal sealed record CountOpeners(int Change) : IRequest<int>;

/// <summary>From the commit, which has the lock already.</summary>
internal sealed record DestroyHeldSession : IRequest<Done>;

internal sealed record Relinquish : IRequest<Done>;

/// <summary>From the validation, which has the lock already.</summary>
internal sealed record MarkCommitted(Validated Validated) : IRequest<Done>;
