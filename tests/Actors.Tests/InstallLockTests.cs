namespace PmsActors.Actors.Tests;

public class InstallLockTests : Bench
{
    [Fact]
    public void Waiters_get_the_lock_one_at_a_time_in_the_order_they_came()
    {
        Call(Device.InstallLock, new AcquireLock());
        var (second, third) = (Begin(Device.InstallLock, new AcquireLock()), Begin(Device.InstallLock, new AcquireLock()));
        second.ExpectNoMsg(TimeSpan.Zero);

        Begin(Device.InstallLock, new ReleaseLock());

        second.ExpectMsg<Reply>();
        third.ExpectNoMsg(TimeSpan.Zero);
    }
}
