namespace PmsActors.Actors;

/// <summary>An actor that stands for a thread, and runs <see cref="Routine"/>s.</summary>
internal abstract class ThreadActor<TState> : Looper<TState> where TState : class?
{
    protected ThreadActor(Member member, Device device, TState initial) : base(member, initial) => Thread = new(this, device);

    public AndroidThread Thread { get; }

    protected Device Device => Thread.Device;

    protected Release Release => Device.Platform.Release;

    protected sealed override Flow Handle(object message)
    {
        Thread.Begin(message is ICaused caused ? caused.Cause : Ticket.Boot);
        return Run(message);
    }

    protected abstract Flow Run(object message);
}

/// <summary>A thread of system_server. An exception that it does not catch kills the process.</summary>
/// <param name="javaName">What Android calls the thread.</param>
internal abstract class SystemThread<TState>(Member member, Device device, string javaName, TState initial)
    : ThreadActor<TState>(member, device, initial) where TState : class?
{
    /// <summary>The thread is dead at once, but the others run on until the crash has been reported.</summary>
    protected sealed override async Flow Uncaught(Exception error)
    {
        Post(Device.SystemServer, new Crash(javaName, error.ToString()));
        await Next<IRestart>();
    }
}
