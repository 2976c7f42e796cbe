namespace PmsActors.Actors;

internal enum SessionStage
{
    Created,
    Prepared,
    Sealed,
    Finished,
}

internal sealed record SavedSession(SessionInfo Info, SessionStage Stage, SessionInfo? Parent = null);

/// <summary>The content of install_sessions.xml.</summary>
internal sealed record SavedSessions(Map<SavedSession> ById = default)
{
    /// <summary>Null for a session that is not a multi-package one.</summary>
    public Seq<SessionInfo>? ChildrenOf(SessionInfo parent) =>
        parent.Params.IsMultiPackage ? ById.Values.Where(saved => saved.Parent == parent).Select(saved => saved.Info).ToSeq() : null;

    public static SavedSessions In(Node? file) => (file as FileNode)?.Content as SavedSessions ?? new();
}

/// <summary>Brings one session's entry in install_sessions.xml up to date.</summary>
internal sealed record SaveSession(SessionInfo Session, SessionStage Stage) : DiskOperation<Done>
{
    public override Done Run(Files files)
    {
        var id = Session.Id.ToString();
        files.PutPart(Layout.Sessions, id, content =>
        {
            var saved = (content as SavedSessions)?.ById ?? default;
            // Android writes what is in its table, so a write that comes late takes no session back to an earlier stage.
            var entry = saved[id] switch
            {
                null => Stage == SessionStage.Created ? new SavedSession(Session, Stage) : null,
                _ when Stage == SessionStage.Finished => null,
                var known => known.Stage < Stage ? known with { Stage = Stage } : known,
            };
            return new SavedSessions(saved.With(id, entry));
        });
        return Done.Value;
    }
}
