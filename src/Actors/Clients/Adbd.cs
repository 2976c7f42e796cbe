namespace PmsActors.Actors;

internal sealed record RunScripts(Seq<Script> Scripts);

internal sealed record GiveUp;

[AndroidName("BOOT_COMPLETED")]
internal sealed record BootCompleted(RegistryState Packages);

/// <summary>Tells a client to go on from this step.</summary>
internal sealed record Resume(Script Script, int Step);

[AndroidName("COMMAND")]
internal sealed record OpenStep(Ticket Ticket, Step Step) : IRequest<Surroundings>;

/// <param name="Session">What <c>$SESSION</c> stands for.</param>
/// <param name="After">For a launch, each client's latest step that has answered.</param>
internal sealed record Surroundings(SessionId? Session, Seq<Ticket> After);

[AndroidName("OUTPUT")]
internal sealed record CloseStep(StepResult Result) : IRequest<Done>;

internal sealed record LateResult(Result Result);

/// <summary>
/// The clients' way in. It alone decides whether a step had begun or ended when a restart came, and it holds the clients
/// back until the device has booted.
/// </summary>
internal sealed class Adbd(Member member, Device device) : Looper<Transcript>(member, new())
{
    public override bool OutlivesRestart => true;

    public override Footprint FootprintOf(object message) => message switch
    {
        OpenStep { Step.Launches: true } open => Footprint.Writes($"open/{open.Ticket.Client}/") + Footprint.Reads("closed/"),
        OpenStep open => Footprint.Writes($"open/{open.Ticket.Client}/"),
        CloseStep close => Footprint.Writes($"closed/{close.Result.Ticket.Client}/"),
        LateResult late => Footprint.Writes($"late/{late.Result.Cause.Client}/"),
        _ => Footprint.Everything,
    };

    protected override Flow Handle(object message)
    {
        switch (message)
        {
            case OpenStep open:
                var log = Change(open.Ticket.Client, log => log with { IsOpen = true });
                return Answer(new Surroundings(log.Session ?? State.Clients[Script.Setup]?.Session, open.Step.Launches ? Answered() : []));
            case CloseStep { Result: var result }:
                Change(result.Ticket.Client, log => log.With(result with { Boot = State.Restarts }));
                return Answer(Done.Value);
            case LateResult { Result: var late }:
                Change(late.Cause.Client, log => log with { Late = log.Late.Add(late) });
                break;
            case RunScripts run:
                foreach (var script in run.Scripts.Where(script => !script.Steps.IsEmpty))
                    Wake(Change(script.Client, log => log with { Script = script }));
                break;
            case BootCompleted boot:
                State = State with { Boots = State.Boots.Add(new(State.Restarts, boot.Packages)) };
                foreach (var waiting in Unfinished().Where(log => !log.IsAwake))
                    Wake(waiting);
                break;
            case GiveUp:
                foreach (var stuck in Unfinished())
                    Change(stuck.Script!.Client, log => End(log, StepState.Hung) with { Script = null });
                break;
            default:
                return Unexpected(message);
        }

        return Flow.Completed;
    }

    protected override Flow Restarted(IRestart cause)
    {
        foreach (var before in Unfinished())
        {
            var isCause = cause is Shutdown shutdown && shutdown.Cause == before.Ticket;
            var after = Change(
                before.Script!.Client,
                log => (isCause ? End(log, StepState.Done) : log.IsOpen ? End(log, StepState.Interrupted) : log) with { IsAwake = false });
            // Somebody else's hand on the power cord does not wait for the boot.
            if (!isCause && after.Next?.Shutdown is not null)
                Wake(after);
        }

        State = State with { Restarts = State.Restarts + 1, Crashes = cause is Crash crash ? State.Crashes.Add(crash) : State.Crashes };
        return Flow.Completed;
    }

    private ClientLog End(ClientLog log, StepState state) =>
        log.With(new(log.Ticket, log.Next!, state, Exit: state == StepState.Done ? 0 : null) { Boot = State.Restarts });

    private void Wake(ClientLog log)
    {
        Change(log.Script!.Client, log => log with { IsAwake = true });
        Post(device.Client(log.Script.Client), new Resume(log.Script, log.Results.Count));
    }

    private ClientLog Change(string client, Func<ClientLog, ClientLog> change)
    {
        var log = change(State.Clients[client] ?? new());
        State = State with { Clients = State.Clients.With(client, log) };
        return log;
    }

    private Seq<ClientLog> Unfinished() => State.Clients.Values.Where(log => log.Script is not null).ToSeq();

    private Seq<Ticket> Answered() => State.Clients.Values.Select(log => log.Results.Latest?.Ticket).OfType<Ticket>().ToSeq();
}
