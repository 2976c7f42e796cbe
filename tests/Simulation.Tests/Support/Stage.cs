namespace PmsActors.Simulation.Tests;

/// <summary>The base of tests that put a few puppets under a controlled runtime.</summary>
public abstract class Stage : IDisposable
{
    private readonly List<(Member, object)> starts = [];
    private Snapshot? fresh;

    private protected ControlledRuntime Runtime { get; } = new() { DeliveryLimit = 10_000 };

    public void Dispose()
    {
        Runtime.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected static Cut PowerCut => new(0, "cut");

    private protected Puppet Actor(string name, Func<Puppet, object, Flow> handle) =>
        (Puppet)Runtime.Spawn(name, member => new Puppet(member, handle)).Looper;

    private protected OpenPuppet OpenActor(string name, Func<Puppet, object, Flow> handle) =>
        (OpenPuppet)Runtime.Spawn(name, member => new OpenPuppet(member, handle)).Looper;

    /// <summary>Notes every message.</summary>
    private protected Puppet Listener(string name = "listener") => Actor(name, (self, message) => self.Note(message));

    /// <summary>Answers every request with an empty text.</summary>
    private protected Puppet Server(string name = "server") => Actor(name, (self, _) => self.Respond(""));

    /// <summary>Runs its body at the start of every run, and notes any other message.</summary>
    private protected Puppet Thread(string name, Func<Puppet, Flow> body) =>
        Starting(Actor(name, (self, message) => message is "start" ? body(self) : self.Note(message)));

    private protected Puppet Starting(Puppet puppet)
    {
        starts.Add((puppet.Member, "start"));
        return puppet;
    }

    private protected void Begin(IStrategy? strategy = null)
    {
        Runtime.Restore(fresh ??= Runtime.Save());
        Runtime.Strategy = strategy ?? OldestFirst.Instance;
        Runtime.Start([.. starts]);
    }

    private protected void Run(IStrategy? strategy = null)
    {
        Begin(strategy);
        Runtime.RunToEnd();
    }

    /// <summary>The states in which the puppet can end, in ordinal order. Every order is tried unless a search is given.</summary>
    private protected string[] Outcomes(Puppet puppet, ISearch? search = null)
    {
        var outcomes = new SortedSet<string>(StringComparer.Ordinal);
        for (search ??= new DepthFirst(); search.MoveNext();)
        {
            Run(search);
            if (!Runtime.IsAbandoned)
                outcomes.Add(puppet.State!);
        }

        return [.. outcomes];
    }

    private protected string Defect(ISearch? search = null) =>
        Assert.Throws<SimulatorDefectException>(() => Outcomes(Listener(), search)).Message;
}
