using Akka.Actor;

namespace PmsActors.Simulation.Tests;

/// <summary>The actors that a <see cref="Tests.Program"/> runs on. One world serves any number of programs.</summary>
internal sealed class World
{
    private const int MostThreads = 8;

    private readonly Runtime runtime;
    private readonly Member[] monitors, handlers, threads;
    private readonly Member relay, lastingThread;

    public World(Runtime runtime)
    {
        this.runtime = runtime;
        Disk = runtime.Spawn("disk", member => new Disk(member, this));
        relay = runtime.Spawn("relay", member => new Relay(member, this));
        relay.IsRelay = true;
        Lock = runtime.Spawn("lock", member => new Mutex(member));
        Gate = runtime.Spawn("gate", member => new Gate(member, this));
        Power = runtime.Spawn("power", member => new Power(member, this));
        Coin = Simulation.Coin.Mint(runtime);
        monitors = [runtime.Spawn("monitor", member => new Registry(member, this)), runtime.Spawn("open monitor", member => new OpenRegistry(member, this))];
        handlers = [runtime.Spawn("handler", member => new Worker(member, this, lasts: false)), runtime.Spawn("open handler", member => new OpenWorker(member, this))];
        threads = [.. Enumerable.Range(0, MostThreads).Select(index => runtime.Spawn($"t{index}", member => new Worker(member, this, lasts: false)))];
        lastingThread = runtime.Spawn("client", member => new Worker(member, this, lasts: true));
    }

    public Program Program { get; private set; } = new([]);

    public Member[] Threads { get; private set; } = [];

    public Member Disk { get; }

    public Member Lock { get; }

    public Member Gate { get; }

    public Member Power { get; }

    public IActorRef Coin { get; }

    public Member Monitor => monitors[Has(Traits.MonitorAnswersOutOfTurn) ? 1 : 0];

    public Member Handler => handlers[Has(Traits.HandlerAnswersOutOfTurn) ? 1 : 0];

    /// <summary>The final state of every actor.</summary>
    public string Outcome => string.Join(" | ", [
        ((Store)Disk.Looper).Read(""),
        ((Store)Monitor.Looper).Read(""),
        .. Threads.Append(Handler).Select(thread => ((Worker)thread.Looper).State.Seen),
        $"{Gate.Looper.Memory} {Power.Looper.Memory} {runtime.Now.Ticks}",
        string.Join(' ', runtime.Parked())]);

    public bool Has(Traits trait) => Program.Traits.HasFlag(trait);

    public IActorRef At(Place place) => (place switch { Place.Monitor => Monitor, Place.Disk => Disk, _ => relay }).Ref;

    public void Run(Program program)
    {
        Program = program;
        Threads = threads[..program.Threads.Count];
        if (Has(Traits.LastThreadOutlivesRestart))
            Threads[^1] = lastingThread;
        (Member, object)[] jobs = [.. Threads.Select((thread, index) => (thread, new Job(program.Threads[index], "")))];
        runtime.Start(program.Cuts > 0 ? [.. jobs, (Power, "on")] : jobs);
        runtime.RunToEnd();
    }
}
