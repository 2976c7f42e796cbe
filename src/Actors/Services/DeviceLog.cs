namespace PmsActors.Actors;

/// <summary>Android's log priorities, with its numbers.</summary>
internal enum Priority
{
    Verbose = 2,
    Debug,
    Info,
    Warning,
    Error,
    Fatal,
    Silent = 8,
}

/// <param name="Thread">The actor that it comes from.</param>
internal sealed record LogEntry(TimeSpan Time, string Thread, Priority Priority, string Tag, string Text);

/// <summary>The latest lines of a visited device's log. It is written by watching deliveries, so no actor spends a message on it.</summary>
internal sealed class DeviceLog
{
    public const int MostLines = 4096;

    private readonly Queue<LogEntry> entries = new();

    /// <summary>How many lines have ever been written.</summary>
    public long End { get; private set; }

    /// <summary>The lines from this number on, as far as they are still there.</summary>
    public IEnumerable<LogEntry> From(long position) => entries.Skip((int)Math.Max(0, entries.Count - (End - position)));

    public void Clear() => entries.Clear();

    public void Note(TimeSpan time, string sender, string receiver, object message)
    {
        if (message is Shutdown)
            Clear();
        if (Narration.Of(time, receiver, message) is not var (priority, tag, text))
            return;
        if (entries.Count == MostLines)
            entries.Dequeue();
        entries.Enqueue(new(time, sender, priority, tag, text));
        End++;
    }
}
