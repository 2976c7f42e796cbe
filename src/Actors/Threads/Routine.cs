namespace PmsActors.Actors;

/// <summary>
/// A part of Android's code, running on one thread. Each <c>await</c> is a call to another actor, and so a place where
/// any other thread can get in.
/// </summary>
internal abstract class Routine(AndroidThread thread)
{
    /// <summary>The most things whose every order is tried, when that order is arbitrary and matters.</summary>
    protected const int MostToShuffle = 4;

    protected AndroidThread Thread { get; } = thread;

    protected Device Device => Thread.Device;

    protected Platform Platform => Device.Platform;

    protected Release Release => Platform.Release;

    protected Ticket Cause => Thread.Cause;

    protected TimeSpan Now => Thread.Looper.Now;

    protected Looper.PendingReply<T> Call<T>(IActorRef receiver, IRequest<T> request) => Thread.Looper.Call(receiver, request);

    protected void Post(IActorRef receiver, object message) => Thread.Looper.Post(receiver, message);

    /// <summary>One <c>synchronized (mPackages)</c> block.</summary>
    protected Looper.PendingReply<T> Registry<T>(Block<T> block) => Call(Device.Registry, block);

    protected Looper.PendingReply<T> Installd<T>(InstalldCommand<T> command) where T : struct => Call(Device.Installd, command);

    protected Looper.PendingReply<T> Disk<T>(DiskOperation<T> operation) => Call(Device.Disk, operation);

    protected Looper.PendingReply<UserTable> Users() => Call(Device.UserManager, new ReadUsers());

    protected Looper.PendingReply<Policy> Policy() => Call(Device.DevicePolicy, new ReadPolicy());

    /// <summary>Android's <c>synchronized (mInstallLock)</c>.</summary>
    protected async Flow<HeldLock> InstallLock()
    {
        if (ReferenceEquals(Thread.HeldLock, Device.InstallLock))
            return default;
        Thread.Takes(Device.InstallLock);
        await Call(Device.InstallLock, new AcquireLock());
        return new(Thread);
    }

    protected void Report(RemoteObserver observer, Verdict verdict) => Post(Device.AddressOf(observer), new Result(observer.Ticket, verdict));

    protected void Log(string tag, string text) => Post(Device.Logcat, new LogLine(tag, text));

    /// <summary>One of the orders in which a file system may list these. Use it only where the order matters.</summary>
    protected async Flow<Seq<T>> InListingOrder<T>(Seq<T> entries)
    {
        var (left, listed) = (entries.ToList(), new List<T>());
        while (left.Count > 0)
        {
            var index = 0;
            while (index < left.Count - 1 && !await Call(Device.Coin, new Toss()))
                index++;
            listed.Add(left[index]);
            left.RemoveAt(index);
        }

        return listed.ToSeq();
    }
}
