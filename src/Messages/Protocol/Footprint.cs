namespace PmsActors.Messages;

/// <summary>A message that touches only part of its receiver, and so commutes with some others sent there.</summary>
internal interface IHasFootprint
{
    Footprint Touches();
}

/// <summary>
/// The parts of its receiver's state that a message reads and writes. A key covers every key that starts with it, so a
/// folder covers its files and the empty key covers all.
/// </summary>
/// <remarks>
/// A message that parks its receiver holds up whatever arrives next, and one that makes it post holds up later answers.
/// Both must claim <see cref="Everything"/>.
/// </remarks>
internal readonly record struct Footprint(Seq<Access> Accesses)
{
    public static readonly Footprint Everything = Writes("");

    public static readonly Footprint ReadsAll = Reads("");

    public bool IsEverything => Accesses.Any(access => access is { Writes: true, Key: "" });

    public bool WritesAnything => Accesses.Any(access => access.Writes);

    public static Footprint Reads(string key) => new([new Access(key, Writes: false)]);

    public static Footprint Writes(string key) => new([new Access(key, Writes: true)]);

    public static Footprint operator +(Footprint left, Footprint right) => new([.. left.Accesses.Span, .. right.Accesses.Span]);

    public bool ConflictsWith(Footprint other)
    {
        foreach (var mine in Accesses.Span)
            foreach (var theirs in other.Accesses.Span)
                if ((mine.Writes || theirs.Writes) && Overlap(mine.Key, theirs.Key))
                    return true;
        return false;
    }

    private static bool Overlap(string one, string other) =>
        one.Length <= other.Length ? other.StartsWith(one, StringComparison.Ordinal) : one.StartsWith(other, StringComparison.Ordinal);
}

internal readonly record struct Access(string Key, bool Writes);
