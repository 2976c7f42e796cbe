namespace PmsActors.Scenarios;

/// <summary>What changed at each step of a run: the handler's queue, the scenario's packages, and the files.</summary>
internal sealed class History(Seq<string> packages)
{
    private Moment? last;

    public List<(int Step, int? Handling, Seq<int> Waiting)> Queue { get; } = [];

    public Dictionary<string, List<(int Step, PackageState? State)>> Packages { get; } = packages.ToDictionary(name => name, _ => new List<(int, PackageState?)>());

    public List<(int Step, FileChange Change)> Files { get; } = [];

    public void Add(Moment now)
    {
        (var before, last) = (last, now);
        if (before is null)
            return;
        if ((now.Handling, now.Waiting) != (before.Handling, before.Waiting))
            Queue.Add((now.Step, now.Handling, now.Waiting));
        Files.AddRange(FileChange.Between(before.Device.Disk.Root, now.Device.Disk.Root).Select(change => (now.Step, change)));
        if (ReferenceEquals(now.Device.Registry, before.Device.Registry))
            return;
        foreach (var (name, states) in Packages)
            if (now.StateOf(name) is var state && state != before.StateOf(name))
                states.Add((now.Step, state));
    }
}
