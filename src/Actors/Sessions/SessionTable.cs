namespace PmsActors.Actors;

internal sealed record OpenSessions(Seq<SessionInfo> All = default);

/// <summary>PackageInstallerService's mSessions.</summary>
internal sealed class SessionTable(Member member, DeviceLimits limits) : Looper<OpenSessions>(member, new())
{
    /// <summary>Sessions have nothing to do with each other until the limit is near.</summary>
    private bool IsCrowded => State.All.Count > limits.UntrustedSessions / 2;

    public override Footprint FootprintOf(object message) => message switch
    {
        FindSession find => Footprint.Reads($"{find.Session}/"),
        AddSession add when !IsCrowded => Footprint.Writes($"{add.Session.Id}/"),
        RemoveSession remove => Footprint.Writes($"{remove.Session}/"),
        ListSessions => Footprint.ReadsAll,
        _ => Footprint.Everything,
    };

    protected override Flow Handle(object message)
    {
        switch (message)
        {
            case AddSession { Session: var session }:
                var fits = !IsCrowded || State.All.Count(other => other.Owner == session.Owner) < (
                    session.Trusted ? limits.Sessions : limits.UntrustedSessions);
                State = fits ? new(State.All.Add(session)) : State;
                return Answer(fits);
            case RemoveSession remove:
                State = new(State.All.Where(session => session.Id != remove.Session));
                return Answer(Done.Value);
            case FindSession find:
                return Answer(State.All.Find(session => session.Id == find.Session));
            default:
                return Answer(State.All.OrderBy(session => session.Id.Value).ToSeq());
        }
    }
}
