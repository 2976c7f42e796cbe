namespace PmsActors.Actors;

/// <summary>The activity manager's handler thread, on which a freezer's kill waits its turn.</summary>
internal sealed class ActivityHandler(Member member, Device device) : Looper(member)
{
    protected override async Flow Handle(object message) => await Call(device.ActivityManager, new ForceStop((KillApplication)message));
}
