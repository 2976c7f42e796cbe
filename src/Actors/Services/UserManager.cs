namespace PmsActors.Actors;

/// <summary>UserManagerService, which saves each change as it makes it.</summary>
/// <param name="limit">The most users that the device supports.</param>
internal sealed class UserManager(Member member, int limit) : Looper<UserTable>(member, new())
{
    private const int FirstSecondaryUser = 10;

    public override bool OutlivesRestart => true;

    public override Footprint FootprintOf(object message) => message is ReadUsers ? Footprint.ReadsAll : Footprint.Everything;

    protected override Flow Handle(object message)
    {
        if (message is ReadUsers)
            return Answer(State);
        if (message is ReserveUser reserve)
            return Answer(Reserve(reserve));
        State = message switch
        {
            SetRestriction { Restriction: var key } set => State with { Restrictions = set.Value ? State.Restrictions.Including(key) : State.Restrictions.Without(key) },
            UpdateUser update => State with { Users = State.Users.Select(user => user.Id == update.User.Id ? update.User : user) },
            ForgetUser forget => new(State.Users.Where(user => user.Id != forget.User), State.Restrictions.Where(restriction => restriction.User != forget.User)),
            _ => throw new SimulatorDefectException($"{Member.Name} cannot handle {message}."),
        };
        return Answer(Done.Value);
    }

    private UserInfo? Reserve(ReserveUser request)
    {
        if (State.Users.Count >= limit || (request.ProfileOf is { } parent && State[parent] is null))
            return null;
        var id = Enumerable.Range(FirstSecondaryUser, limit + 1).Select(number => new UserId(number)).First(free => State[free] is null);
        var user = new UserInfo(id, request.Name, Running: false, Partial: true, request.ProfileOf);
        State = State with { Users = State.Users.Add(user) };
        return user;
    }
}
