namespace PmsActors.Messages;

/// <summary>An open PackageFreezer: one hold on a package and on each of its children.</summary>
internal sealed record Freezer(Seq<Hold> Holds) : IBrief
{
    /// <summary>What the don't-kill flags get.</summary>
    public static readonly Freezer None = new(Seq.Create<Hold>([]));

    public override string ToString() => string.Join(", ", Holds.Select(hold => hold.Owns ? $"{hold.Package}" : $"{hold.Package} (already frozen)"));
}

/// <param name="Owns">Whether this freezer put the package in the frozen set, and so is the one to take it out.</param>
/// <param name="AppId">Null when the package is new, so that there is nothing to kill.</param>
internal readonly record struct Hold(PackageName Package, bool Owns, int? AppId);
