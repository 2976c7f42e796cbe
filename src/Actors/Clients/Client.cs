namespace PmsActors.Actors;

/// <summary>A caller, and the binder thread in system_server that serves it. It starts its next step as soon as the last has answered.</summary>
internal sealed class Client(Member member, Device device) : ThreadActor<Done>(member, device, Done.Value)
{
    protected override async Flow Run(object message)
    {
        if (message is Result late)
        {
            Post(Device.Adbd, new LateResult(late));
            return;
        }

        var (script, number) = (Resume)message;
        for (; script[number] is { } step; number++)
        {
            var ticket = new Ticket(script.Client, number);
            if (step.Shutdown is { } shutdown)
            {
                if (shutdown(ticket) is Reboot)
                    await Release.PrepareReboot(Thread);
                Post(Device.SystemServer, shutdown(ticket));
                return;
            }

            Thread.Begin(ticket);
            var surroundings = step.OnlyWaits ? new(null, []) : await Call(Device.Adbd, new OpenStep(ticket, step));
            await Call(Device.Adbd, new CloseStep(await new StepRun(Thread, surroundings).Run(step)));
        }
    }
}
