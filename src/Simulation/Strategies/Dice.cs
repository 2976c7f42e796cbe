namespace PmsActors.Simulation;

/// <summary>SplitMix64. A seed means the same in every version of .NET, and starting from one costs nothing.</summary>
internal sealed class Dice(long seed)
{
    private ulong state = (ulong)seed;

    /// <summary>The dice of one schedule in a campaign. Neighbouring seeds share none of their schedules.</summary>
    public static Dice For(long seed, long schedule) => new((long)new Dice((long)new Dice(seed).Next() + schedule).Next());

    public int Below(int bound) => (int)Math.BigMul(Next(), (ulong)bound, out _);

    /// <summary>From <paramref name="least"/> to <paramref name="most"/>, both included.</summary>
    public int Between(int least, int most) => least + Below(most - least + 1);

    public bool OneIn(int odds) => Below(odds) == 0;

    public T Pick<T>(IReadOnlyList<T> options) => options[Below(options.Count)];

    private ulong Next()
    {
        var value = state += 0x9E3779B97F4A7C15;
        value = (value ^ value >> 30) * 0xBF58476D1CE4E5B9;
        value = (value ^ value >> 27) * 0x94D049BB133111EB;
        return value ^ value >> 31;
    }
}
