using System.Text;

namespace PmsActors.Actors;

internal interface IInstalldCommand
{
    /// <summary>The text that goes over the socket.</summary>
    string Line { get; }

    /// <summary>What its caller gets when installd answers -1.</summary>
    object Failure { get; }
}

internal abstract record InstalldCommand<T> : DiskOperation<T>, IInstalldCommand, IBrief where T : struct
{
    public abstract string Line { get; }

    object IInstalldCommand.Failure => default(T);

    public sealed override string ToString() => Line;

    /// <summary>The protocol writes an absent argument as an exclamation mark.</summary>
    protected static string Optional(string? argument) => argument ?? "!";
}

/// <summary>What a scenario has done to a service.</summary>
internal sealed record Faults(FailCalls? Failing = null, SlowDown? Slow = null, int PingsToMiss = 0)
{
    public static readonly Faults None = new();

    public bool FailsNow => Failing is { After: 0 };

    public Faults AfterCall() => Failing switch
    {
        null => this,
        { After: > 0 } => this with { Failing = Failing with { After = Failing.After - 1 } },
        _ => Armed(Failing with { Count = Failing.Count - 1 }),
    };

    public Faults Armed(FailCalls calls) => this with { Failing = calls.Count > 0 ? calls : null };
}

/// <summary>The daemon that changes apps' files for the package manager, one command at a time, with its InstallerConnection.</summary>
internal sealed class Installd : Looper<Faults>
{
    private static readonly Footprint Healthy = Footprint.Reads("faults");

    private readonly Device device;

    public Installd(Member member, Device device) : base(member, Faults.None) => (this.device, member.IsRelay) = (device, true);

    /// <summary>It is a process of its own, so it outlives system_server.</summary>
    public override bool OutlivesRestart => true;

    public override bool Dawdles => State.Slow is not null;

    /// <summary>A healthy installd only passes commands on, so their order matters at the disk or not at all.</summary>
    public override Footprint FootprintOf(object message) =>
        message is IInstalldCommand && State == Faults.None ? Healthy : Footprint.Everything;

    protected override Flow Handle(object message)
    {
        if (message is IInstalldCommand command)
            return Execute(command);
        State = message switch
        {
            SlowDown slow => State with { Slow = slow.Delay > TimeSpan.Zero ? slow : null },
            MissPings miss => State with { PingsToMiss = miss.Count },
            _ => State.Armed((FailCalls)message),
        };
        return Answer(Done.Value);
    }

    protected override Flow Restarted(IRestart cause)
    {
        if (cause is not Crash)
            State = new(PingsToMiss: State.PingsToMiss);
        return Flow.Completed;
    }

    /// <summary>Android's InstallerConnection.transact.</summary>
    private async Flow Execute(IInstalldCommand command)
    {
        var line = command.Line;
        if (Encoding.UTF8.GetByteCount(line) > device.Platform.Limits.InstalldCommand || IsTooEarly(command)
            || !Connects(device.Platform.Release.InstalldTries))
        {
            await Answer(command.Failure);
            return;
        }

        if (State.Slow is { } slow && (slow.Command ?? line.Split(' ')[0]) == line.Split(' ')[0])
            await Sleep(slow.Delay);
        await Answer(await Relay(device.Disk, command));
    }

    private bool IsTooEarly(IInstalldCommand command)
    {
        if (command is not Ping || State.PingsToMiss == 0)
            return false;
        State = State with { PingsToMiss = State.PingsToMiss - 1 };
        return true;
    }

    private bool Connects(int tries)
    {
        var fails = State.FailsNow;
        State = State.AfterCall();
        return !fails || (tries > 1 && Connects(tries - 1));
    }
}
