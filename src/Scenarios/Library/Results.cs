namespace PmsActors.Testing;

/// <summary>What a search found.</summary>
public sealed class Survey
{
    internal Survey(bool isExhaustive, long schedules, IReadOnlyList<Ending> endings) =>
        (IsExhaustive, Schedules, Endings) = (isExhaustive, schedules, endings);

    /// <summary>Whether every schedule was covered, so that there is no other ending.</summary>
    public bool IsExhaustive { get; }

    /// <summary>How many were run.</summary>
    public long Schedules { get; }

    /// <summary>Each distinct one, once.</summary>
    public IReadOnlyList<Ending> Endings { get; }
}

/// <summary>One run, message by message.</summary>
public sealed class Playback
{
    internal Playback(Ending ending, string fingerprint, IReadOnlyList<string> timeline) =>
        (Ending, Fingerprint, Timeline) = (ending, fingerprint, timeline);

    public Ending Ending { get; }

    /// <summary>A digest of every delivery. Within one release, the same run has the same one.</summary>
    public string Fingerprint { get; }

    /// <summary>Android's messages in the order they arrived, a line each, for people to read.</summary>
    public IReadOnlyList<string> Timeline { get; }
}
