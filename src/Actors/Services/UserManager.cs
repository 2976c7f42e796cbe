namespace PmsActors.Actors;

/// <summary>UserManagerService, which saves each change as it makes it.</summary>
/// <param name="limit">The most users that the device supports.</param>
internal sealed class UserManager(Member member, int limit) : Looper<UserTable>(member, new())
{
    private const int FirstSecondaryUser = 10;

    public override bool OutlivesRestart => true;

    public override Footprint FootprintOf(object message) => message is ReadUsers ? Footprint.ReadsAll : Footprint.Everything;

    protected override Flow Handle(object message) => message switch
    {
        ReadUsers => Answer(State),
        ReserveUser reserve => Answer(Reserve(reserve)),
        RetireUser retire => Answer(Retire(retire.User)),
        UpdateUser update => Become(With(update.User.Id, _ => update.User)),
        SetRunning start => Become(With(start.User, user => user with { Running = true })),
        SetRestriction { Restriction: var key } set =>
            Become(State with { Restrictions = set.Value ? State.Restrictions.Including(key) : State.Restrictions.Without(key) }),
        ForgetUser { User: var id } =>
            Become(State with { Users = State.Users.Where(user => user.Id != id), Restrictions = State.Restrictions.Where(each => each.User != id) }),
        _ => Unexpected(message),
    };

    protected override Flow Restarted(IRestart cause)
    {
        State = State with { Retired = [] };
        return Flow.Completed;
    }

    private UserInfo? Reserve(ReserveUser request)
    {
        if (State.Users.Count(user => !State.Retired.Contains(user.Id)) >= limit || (request.ProfileOf is { } parent && State[parent] is null))
            return null;
        var id = Enumerable.InfiniteSequence(FirstSecondaryUser, 1).Select(number => new UserId(number))
            .First(free => State[free] is null && !State.Retired.Contains(free));
        var user = new UserInfo(id, request.Name, Running: false, Partial: true, request.ProfileOf);
        State = State with { Users = State.Users.Add(user) };
        return user;
    }

    private bool Retire(UserId id)
    {
        if (State[id] is not { Partial: false })
            return false;
        State = With(id, user => user with { Partial = true }) with { Retired = State.Retired.Add(id) };
        return true;
    }

    private UserTable With(UserId id, Func<UserInfo, UserInfo> change) =>
        State with { Users = State.Users.Select(user => user.Id == id ? change(user) : user) };

    private Flow Become(UserTable table)
    {
        State = table;
        return Answer(Done.Value);
    }
}
