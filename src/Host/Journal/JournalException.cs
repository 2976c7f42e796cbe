namespace PmsActors.Host.Journal;

/// <summary>A failure of the journal, told in one line that names the file and the cause.</summary>
/// <param name="problem">Completes the sentence "The journal ...".</param>
internal sealed class JournalException(string journal, string problem, Exception? cause = null)
    : Exception($"The journal {journal} {problem}.".ReplaceLineEndings(" "), cause)
{
    /// <summary>Whether a write failed only because another process had changed the same run.</summary>
    public bool IsConflict { get; init; }
}
