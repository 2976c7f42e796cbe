namespace PmsActors.Apk;

/// <summary>
/// A cursor over the length-prefixed fields of schemes v2 and v3. It fails in Android's words, which reach the user.
/// </summary>
internal sealed class Fields(Bytes rest)
{
    // Java's BufferUnderflowException has no message, and Android prints that as it is.
    private const string Underflow = "null";

    public bool HasMore => rest.Length > 0;

    private int Remaining => rest.Length;

    public int NextInt() => Remaining >= sizeof(int) ? Take(sizeof(int)).I32(0) : throw new InvalidDataException(Underflow);

    /// <summary>Android's getLengthPrefixedSlice.</summary>
    public Fields NextGroup()
    {
        if (Remaining < sizeof(int))
            throw new InvalidDataException($"Remaining buffer too short to contain length of length-prefixed field. Remaining: {Remaining}");

        var length = NextLength();
        return length <= Remaining
            ? new Fields(Take(length))
            : throw new InvalidDataException($"Length-prefixed field longer than remaining buffer. Field length: {length}, remaining: {Remaining}");
    }

    /// <summary>Android's readLengthPrefixedByteArray.</summary>
    public Bytes NextBytes()
    {
        var length = NextLength();
        return length <= Remaining
            ? Take(length)
            : throw new InvalidDataException($"Underflow while reading length-prefixed value. Length: {length}, available: {Remaining}");
    }

    private int NextLength() => NextInt() is >= 0 and var length ? length : throw new InvalidDataException("Negative length");

    private Bytes Take(int count)
    {
        var taken = rest.Slice(0, count);
        rest = rest.From(count);
        return taken;
    }
}
