namespace PmsActors.Scenarios;

/// <summary>Whoever waits for a command.</summary>
internal interface IListener
{
    void Print(FileNode part, bool isError);

    void End(Ending ending);
}

/// <param name="Exit">Null when the device went down under the command, or gave up on it.</param>
/// <param name="Shell">What the next line at the same prompt starts from. Null after <c>exit</c>.</param>
/// <param name="Session">The install session that it created.</param>
internal sealed record Ending(int? Exit, ShellMemory? Shell = null, SessionId? Session = null, bool WasHungUp = false);

/// <summary>
/// The commands that are running on a visited device, each on a client actor of its own. A client is used again once its
/// command has ended, so there are as many as have ever run at once.
/// </summary>
internal sealed class Visitors(ControlledRuntime runtime, Device device, Vitals vitals)
{
    public const int MostAtOnce = 256;

    private readonly StepReader reader = new(device.Spec);
    private readonly List<Running> running = [];

    /// <summary>How many lines have come.</summary>
    public int Count { get; private set; }

    /// <summary>The number of the oldest command that is waiting for system_server.</summary>
    public int? OldestInSystem =>
        running.Find(command => command.Tty.Running is [var program, ..] && (Outage.Affects(program) || program == "adb"))?.Number;

    /// <summary>Whether nothing is going on, except that clients sleep or wait for the log.</summary>
    public bool AreAtRest => runtime.Ready.Count == 0 && OldestInSystem is null && runtime.Parked().All(member => member.Looper is Client);

    public static string NameOf(int client) => $"adb{client}";

    public void Start(TypedLine typed, IListener? listener, bool followsLog)
    {
        Count++;
        if (running.Count == MostAtOnce)
        {
            listener?.Print(Output.FileOf($"/system/bin/sh: can't fork: {MostAtOnce} commands are running\n"), isError: true);
            listener?.End(new(1, typed.Shell));
            return;
        }

        var streams = new Streams(
            typed.Input?.AsFile(), new(part => listener?.Print(part, isError: false)), new(part => listener?.Print(part, isError: true)));
        var tty = new Tty(vitals, streams, typed.Shell?.Recall() ?? new()) { MayFollowLog = followsLog };
        var client = Enumerable.Range(1, MostAtOnce).Select(NameOf).First(name => !running.Exists(command => command.Client == name));
        running.Add(new(Count, client, reader.ReadAsTyped(typed.Line) with { Tty = tty }) { Listener = listener });
        Launch(running[^1]);
    }

    /// <summary>As SIGHUP does, it ends the shell and a <c>sleep</c>, but not the call that system_server is working on.</summary>
    public void HangUp(Predicate<int> which)
    {
        foreach (var command in running.Where(command => which(command.Number)))
        {
            command.Tty.IsHungUp = true;
            runtime.Interrupt(MemberOf(command));
        }
    }

    /// <summary>The device has lost its power, and its connections.</summary>
    public void Drop()
    {
        foreach (var command in running)
        {
            command.Listener?.End(new(null, WasHungUp: true));
            (command.Listener, command.Tty.IsHungUp, command.Tty.AwaitsLog) = (null, true, false);
        }
    }

    public void WakeLogReaders()
    {
        foreach (var command in running)
        {
            if (!command.Tty.AwaitsLog || !(command.Tty.IsHungUp || command.Tty.LogPosition < vitals.Log.End))
                continue;
            command.Tty.AwaitsLog = false;
            runtime.Start((MemberOf(command), new LogWritten()));
        }
    }

    /// <summary>Tells the listeners of the commands that have ended.</summary>
    public void Collect()
    {
        foreach (var command in running.ToList())
        {
            if (ResultsOf(command.Client).From(command.Place) is not [var result, ..])
                continue;
            if (result.State == StepState.Interrupted && !command.Tty.IsHungUp)
            {
                Outage.Interrupt(command.Step.Line, command.Tty, device.Platform);
                if (command.Tty.Shell.Position < command.Step.Line.Pipelines.Count)
                {
                    Launch(command);
                    continue;
                }
            }

            running.Remove(command);
            var shell = command.Tty.Shell;
            var exit = result.State == StepState.Hung ? (int?)null : shell.Status;
            command.Listener?.End(new(exit, shell.HasExited ? null : ShellMemory.Of(shell), result.CreatedSession, command.Tty.IsHungUp));
        }
    }

    private void Launch(Running command)
    {
        command.Place = ResultsOf(command.Client).Count;
        device.Start(new Script(command.Client, [command.Step], command.Place));
    }

    private Trail<StepResult> ResultsOf(string client) => device.State.Transcript.Clients[client]?.Results ?? default;

    private Member MemberOf(Running command) => runtime[$"client {command.Client}"];

    private sealed record Running(int Number, string Client, Step Step)
    {
        public Tty Tty => Step.Tty!;

        public IListener? Listener { get; set; }

        /// <summary>Its place among its client's steps.</summary>
        public int Place { get; set; }
    }
}
