namespace PmsActors.Scenarios;

/// <summary>Where something was written. Lines and columns count from 1.</summary>
internal readonly record struct Origin(string File, int Line, int Column)
{
    public override string ToString() => $"{File}:{Line}:{Column}";
}

/// <summary>A mistake in what the user gave us. Its message is all they need to see.</summary>
internal sealed class BadInputException : Exception
{
    public BadInputException(string cause) : base(cause) => Cause = cause;

    public BadInputException(Origin origin, string cause) : base($"{origin}: {cause}") => (Origin, Cause) = (origin, cause);

    public Origin? Origin { get; }

    public string Cause { get; }

    /// <summary>Whether the only mistake is the version of Android that was chosen.</summary>
    public bool IsForOtherVersion { get; init; }
}
