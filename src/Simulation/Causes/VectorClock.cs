namespace PmsActors.Simulation;

/// <summary>A set of steps that is closed under "happened before", stored as each outbox's latest step.</summary>
internal readonly struct VectorClock
{
    /// <summary>Per column, one more than the index of the latest step.</summary>
    private readonly int[]? latest;

    private VectorClock(int[] latest) => this.latest = latest;

    private ReadOnlySpan<int> Latest => latest;

    public bool Includes(Step step) => step.Outbox.Column < Latest.Length && Latest[step.Outbox.Column] > step.Index;

    public VectorClock With(Step step)
    {
        var copy = new int[Math.Max(Latest.Length, step.Outbox.Column + 1)];
        Latest.CopyTo(copy);
        copy[step.Outbox.Column] = step.Index + 1;
        return new(copy);
    }

    public VectorClock Join(VectorClock other)
    {
        if (Covers(other))
            return this;
        if (other.Covers(this))
            return other;
        var joined = new int[Math.Max(Latest.Length, other.Latest.Length)];
        Latest.CopyTo(joined);
        for (var column = 0; column < other.Latest.Length; column++)
            joined[column] = Math.Max(joined[column], other.Latest[column]);
        return new(joined);
    }

    private bool Covers(VectorClock other)
    {
        if (latest == other.latest)
            return true;
        if (other.Latest.Length > Latest.Length)
            return false;
        for (var column = 0; column < other.Latest.Length; column++)
            if (other.Latest[column] > Latest[column])
                return false;
        return true;
    }
}
