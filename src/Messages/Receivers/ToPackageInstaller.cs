namespace PmsActors.Messages;

/// <param name="Observer">Null when the user's confirmation resumes an earlier commit.</param>
[AndroidName("MSG_COMMIT")]
internal sealed record Commit(Ticket Cause, SessionInfo Session, RemoteObserver? Observer) : ICaused;

[AndroidName("onSessionFinished")]
internal sealed record ForgetSession(SessionInfo Session);

/// <summary>A call to the apps that have registered a SessionCallback.</summary>
internal abstract record SessionCallback(SessionId Session);

[AndroidName("MSG_SESSION_CREATED")]
internal sealed record SessionCreated(SessionId Session) : SessionCallback(Session);

[AndroidName("MSG_SESSION_ACTIVE_CHANGED")]
internal sealed record SessionActiveChanged(SessionId Session, bool Active) : SessionCallback(Session);

[AndroidName("MSG_SESSION_PROGRESS_CHANGED")]
internal sealed record SessionProgressChanged(SessionId Session, int Percent) : SessionCallback(Session);

[AndroidName("MSG_SESSION_FINISHED")]
internal sealed record SessionFinished(SessionId Session, bool Success) : SessionCallback(Session);

// These go to the session table.

internal sealed record AddSession(SessionInfo Session) : IRequest<bool>;

internal sealed record FindSession(SessionId Session) : IRequest<SessionInfo?>;

internal sealed record RemoveSession(SessionId Session) : IRequest<Done>;

internal sealed record ListSessions : IRequest<Seq<SessionInfo>>;
