namespace PmsActors.Messages;

/// <summary>FNV-1a. Unlike <see cref="string.GetHashCode()"/> it is the same in every process, so it may decide things.</summary>
internal static class StableHash
{
    public static uint Of(ReadOnlySpan<char> text, int salt = 0)
    {
        var hash = 2166136261 ^ (uint)salt * 2654435761;
        foreach (var letter in text)
            hash = (hash ^ letter) * 16777619;
        return hash ^ hash >> 15;
    }
}
