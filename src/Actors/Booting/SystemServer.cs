namespace PmsActors.Actors;

/// <summary>
/// The main thread of system_server. A <see cref="Crash"/> or a <see cref="Shutdown"/> restarts every actor as it
/// arrives here, and what is left for this one is to boot.
/// </summary>
internal sealed class SystemServer(Member member, Device device) : SystemThread<Done>(member, device, "main", Done.Value)
{
    protected override async Flow Run(object message)
    {
        if (message is ServiceConnected)
            Post(Device.Handler, new McsBound(Connected: true));
        else
            Post(Device.Adbd, new BootCompleted(await Release.Boot(Thread, coreOnly: message is Shutdown { CoreOnly: true }).Run()));
    }
}
