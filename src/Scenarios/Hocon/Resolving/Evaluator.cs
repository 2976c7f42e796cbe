namespace PmsActors.Scenarios.Hocon.Resolving;

/// <summary>Works out pending values on a stack of its own, because a chain of substitutions can be as long as the file.</summary>
internal sealed class Evaluator
{
    private const int NamedInCycle = 5;

    private readonly Stack<(Pending Pending, IEnumerator<Pending> Steps)> waiting = [];

    // Work is counted apart from the result, since a later value can hide all of it.
    private readonly Allowance work = new();

    public Draft? Evaluate(Pending wanted)
    {
        Start(wanted);
        while (waiting.TryPeek(out var top))
        {
            if (top.Steps.MoveNext())
                Start(top.Steps.Current);
            else
                waiting.Pop().Pending.Progress = Progress.Done;
        }
        return wanted.Value;
    }

    private void Start(Pending pending)
    {
        if (pending.Progress is Progress.Done)
            return;
        if (pending.Progress is Progress.Waiting)
            throw Cycle(pending);

        pending.Progress = Progress.Waiting;
        waiting.Push((pending, pending.Steps(work).GetEnumerator()));
    }

    private BadInputException Cycle(Pending first)
    {
        var cycle = waiting.Select(entry => entry.Pending).Reverse().SkipWhile(pending => pending != first)
            .OfType<Lookup>().Select(lookup => lookup.Substitution).ToList();
        var rest = cycle.Count > NamedInCycle ? " -> ..." : "";
        return new(cycle[0].Origin, $"The substitutions form a cycle: {string.Join(" -> ", cycle.Take(NamedInCycle))}{rest} -> {cycle[0]}.");
    }
}
