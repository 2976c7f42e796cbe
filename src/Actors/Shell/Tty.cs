namespace PmsActors.Actors;

/// <summary>What a device that is being visited knows about itself, beside what its actors do.</summary>
internal sealed class Vitals
{
    public DeviceLog Log { get; } = new();

    /// <summary>False from a crash or a reboot to the end of the next boot.</summary>
    public bool SystemIsUp { get; set; }

    /// <summary>The property sys.boot_completed, which a crash leaves set.</summary>
    public bool HasBooted { get; set; }
}

/// <summary>Wakes a client that follows the log. It is handed in from outside, and is no delivery.</summary>
internal sealed record LogWritten;

/// <summary>
/// The connection to somebody who is waiting for a command as it runs. A scenario's steps have none. It belongs to the
/// shell's process, so it outlives a crash of system_server, which drops the client's flow.
/// </summary>
internal sealed class Tty(Vitals vitals, Streams streams, ShellState shell)
{
    public Vitals Vitals => vitals;

    public Streams Streams => streams;

    public ShellState Shell => shell;

    /// <summary>Whether the other end has gone, so that no further command is to start.</summary>
    public bool IsHungUp { get; set; }

    /// <summary>The latest program to start.</summary>
    public Seq<string> Running { get; set; }

    /// <summary>Whether <c>logcat</c> may go on waiting for lines, and does not end as with <c>-d</c>.</summary>
    public bool MayFollowLog { get; init; }

    public bool FollowsLog { get; set; }

    /// <summary>The number of the first line of the log that has not been shown, once some have.</summary>
    public long? LogPosition { get; set; }

    public bool AwaitsLog { get; set; }

    public async Flow AwaitLog(Looper client)
    {
        (FollowsLog, AwaitsLog) = (false, true);
        await client.Next<LogWritten>();
    }
}
