namespace PmsActors.Scenarios;

/// <summary>Something that users expect of a package manager. Android breaks each of them in some race.</summary>
internal abstract class Invariant(string name)
{
    public string Name { get; } = name;

    public abstract IEnumerable<Violation> Check(Evidence run);

    protected Violation Broken(string cause, string message) => new(Name, cause, message);
}

internal static class Invariants
{
    /// <summary>The order of broadcasts is judged from the end of setup on, as they are reported.</summary>
    public static readonly Seq<Invariant> OfSetup =
        [new NoCrash(), new AnsweredOnce(), new NoDataLoss(), new NoOrphans(), new Durable(), new FreezerHolds(), new LaunchSurvives(), new NoDeadlock(), new FreezerCloses()];

    /// <summary>Those that one run is enough to decide.</summary>
    public static readonly Seq<Invariant> All = OfSetup.Add(new BroadcastOrder());

    public static readonly Seq<string> Names = All.Select(invariant => invariant.Name).Add(Serializable.Name);

    public static Seq<Violation> Check(this Seq<Invariant> invariants, Evidence run)
    {
        Seq<Violation> broken = [];
        foreach (var invariant in invariants)
            foreach (var violation in invariant.Check(run))
                broken = broken.Including(violation);
        return broken;
    }
}
