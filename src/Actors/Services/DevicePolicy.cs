namespace PmsActors.Actors;

/// <summary>DevicePolicyManagerService, which saves each change as it makes it.</summary>
internal sealed class DevicePolicy(Member member) : Looper<Policy>(member, new())
{
    public override bool OutlivesRestart => true;

    public override Footprint FootprintOf(object message) => After(message) == State ? Footprint.ReadsAll : Footprint.Everything;

    protected override Flow Handle(object message)
    {
        State = After(message);
        return message is AdminPackageRemoved ? Flow.Completed : Answer(message is ReadPolicy ? State : Done.Value);
    }

    private Policy After(object message) => message switch
    {
        ActivateAdmin { Admin: var admin } activate => new(State.Admins.Including(admin), activate.AsDeviceOwner ? admin.Package : State.DeviceOwner),
        AdminPackageRemoved removed when State.Admins.Contains(removed.Admin) => State with { Admins = State.Admins.Without(removed.Admin) },
        ForgetUser gone => State with { Admins = State.Admins.Where(admin => admin.User != gone.User) },
        _ => State,
    };
}
