namespace PmsActors.Simulation;

/// <summary>
/// A set of steps that is closed under "happened before", stored as each outbox's latest step. It grows only during the
/// step that made it.
/// </summary>
internal sealed class VectorClock(int columns)
{
    /// <summary>Per column, one more than the index of the latest step.</summary>
    private readonly int[] latest = new int[columns];

    public bool Includes(Step step) => step.Outbox.Column < latest.Length && latest[step.Outbox.Column] > step.Index;

    public void Add(Step step) => latest[step.Outbox.Column] = step.Index + 1;

    /// <summary>Adds the steps of a clock that is no younger than this one, and so has no more columns.</summary>
    public void Add(VectorClock? other)
    {
        ReadOnlySpan<int> theirs = other?.latest;
        var mine = latest.AsSpan(0, theirs.Length);
        for (var column = 0; column < theirs.Length; column++)
            mine[column] = Math.Max(mine[column], theirs[column]);
    }

    public bool Covers(VectorClock other)
    {
        if (this == other)
            return true;
        if (other.latest.Length > latest.Length)
            return false;
        for (var column = 0; column < other.latest.Length; column++)
            if (other.latest[column] > latest[column])
                return false;
        return true;
    }
}
