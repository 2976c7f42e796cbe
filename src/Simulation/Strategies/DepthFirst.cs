namespace PmsActors.Simulation;

/// <summary>Exhaustive search that tries every choice at every step. It trusts no footprint, so it is what <see cref="Dpor"/> is held to.</summary>
internal sealed class DepthFirst : ISearch
{
    private readonly List<(Outbox[] Ready, int Taken)> path = [];
    private int depth;
    private bool started;

    public Schedule Schedule => Schedule.Of(path.Select(fork => fork.Ready[fork.Taken]));

    public bool MoveNext()
    {
        depth = 0;
        if (!started)
            return started = true;
        while (path.Count > 0 && path[^1].Taken == path[^1].Ready.Length - 1)
            path.RemoveAt(path.Count - 1);
        if (path.Count == 0)
            return false;
        path[^1] = (path[^1].Ready, path[^1].Taken + 1);
        return true;
    }

    public Outbox Choose(List<Outbox> ready)
    {
        if (depth == path.Count)
            path.Add(([.. ready], 0));
        var (before, taken) = path[depth++];
        return before.Length == ready.Count && before[taken] == ready[taken] ? ready[taken] : throw SimulatorDefectException.Unrepeatable();
    }
}
