namespace PmsActors.Host.Journal;

/// <summary>Bad input: a reference that names no single run, or a target that names no journal.</summary>
internal sealed class NoSuchRunException(string message) : Exception(message.ReplaceLineEndings(" "))
{
    public static NoSuchRunException Empty(string journal) => new($"The journal {journal} holds no runs.");

    public static NoSuchRunException Unknown(string journal, string reference) => new($"The journal {journal} has no run '{reference}'.");
}
