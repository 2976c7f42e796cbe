namespace PmsActors.Host.Journal;

/// <summary>What <see cref="RunFormat"/> made of one row, and where that row is.</summary>
/// <param name="Number">The row's sequence number. A run's header is 1.</param>
internal sealed record StoredRecord(string Journal, string Run, long Number, object Content)
{
    /// <summary>The content, provided that it is of the kind that belongs in this place.</summary>
    public T Expect<T>() => Content switch
    {
        T expected => expected,
        NewerHeader newer => throw new JournalException(Journal, $"holds run {Run} in {RunFormat.TooNew(newer.Format)}"),
        Unreadable unreadable => throw Damaged(unreadable.Reason),
        _ => throw Damaged("is out of place"),
    };

    private JournalException Damaged(string reason) => new(Journal, $"is damaged: record {Number} of run {Run} {reason}");
}

/// <summary>Stands where a record could not be read, so that the records before it still can be.</summary>
/// <param name="Reason">Completes the sentence "The record ...".</param>
internal sealed record Unreadable(string Reason)
{
    public static readonly Unreadable Missing = new("is missing");
}

/// <summary>The header of a run that a later release wrote.</summary>
internal sealed record NewerHeader(int Format);
