namespace PmsActors.Scenarios.Hocon.Resolving;

/// <summary>
/// A value that is worked out once, when it is first needed. Forward references need nothing more,
/// and a value that a later one hides is never worked out at all.
/// </summary>
internal abstract class Pending
{
    /// <summary>What a key holds before it is first defined.</summary>
    public static readonly Pending Nothing = new Undefined { Progress = Progress.Done };

    public Progress Progress { get; set; }

    /// <summary>Once done, null means that there is no value, as with an optional substitution that finds nothing.</summary>
    public Draft? Value { get; protected set; }

    /// <summary>Sets <see cref="Value"/>. Read <c>yield return other</c> as "wait until the other is done".</summary>
    public abstract IEnumerable<Pending> Steps(Allowance work);

    private sealed class Undefined : Pending
    {
        public override IEnumerable<Pending> Steps(Allowance work) => [];
    }
}

internal enum Progress { NotStarted, Waiting, Done }
