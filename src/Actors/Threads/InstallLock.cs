namespace PmsActors.Actors;

/// <summary>Android's mInstallLock. While it is held, this actor is parked, and the waiters are its queue.</summary>
internal sealed class InstallLock(Member member) : Looper(member)
{
    protected override async Flow Handle(object message)
    {
        await (message is AcquireLock ? Answer(Done.Value) : Unexpected(message));
        await Next<ReleaseLock>();
    }
}
