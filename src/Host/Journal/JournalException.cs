namespace PmsActors.Host.Journal;

/// <summary>A failure of the journal, told in one line that names it and the cause.</summary>
internal sealed class JournalException : Exception
{
    /// <param name="problem">Completes the sentence "The journal ...".</param>
    public JournalException(string journal, string problem, Exception? cause = null) : base(
        $"The journal {journal} {problem}.".ReplaceLineEndings(" "),
        cause)
    {
    }

    private JournalException(JournalException failure, string lines) : base($"{failure.Message}\n{lines}", failure)
    {
    }

    /// <summary>Whether a write failed only because another process had changed the same run.</summary>
    public bool IsConflict { get; init; }

    public JournalException Adding(string lines) => new(this, lines);
}
