namespace PmsActors.Scenarios.Hocon.Resolving;

/// <summary>Chunks that are joined without being copied, so that a thousand <c>+=</c> cost a thousand steps and not a million.</summary>
internal abstract class Rope<TChunk>(int length)
{
    public int Length => length;

    public static Rope<TChunk> Of(TChunk chunk, int length) => new Strand(chunk, length);

    /// <summary>Leaves out an empty side, so that walking a rope never costs more than its length.</summary>
    public Rope<TChunk> Then(Rope<TChunk> next, Origin origin) =>
        Length + next.Length > Limits.Size ? throw Limits.ExpandsTooFar(origin)
        : Length == 0 ? next
        : next.Length == 0 ? this
        : new Knot(this, next);

    public IEnumerable<TChunk> Chunks()
    {
        Stack<Rope<TChunk>> ahead = [];
        for (Rope<TChunk>? rope = this; rope is not null; ahead.TryPop(out rope))
        {
            for (; rope is Knot knot; rope = knot.Left)
                ahead.Push(knot.Right);
            yield return ((Strand)rope).Chunk;
        }
    }

    private sealed class Strand(TChunk chunk, int length) : Rope<TChunk>(length)
    {
        public TChunk Chunk => chunk;
    }

    private sealed class Knot(Rope<TChunk> left, Rope<TChunk> right) : Rope<TChunk>(left.Length + right.Length)
    {
        public Rope<TChunk> Left => left;

        public Rope<TChunk> Right => right;
    }
}
