namespace PmsActors.Actors;

/// <summary>What an install leaves for POST_INSTALL to act on: Android's PackageInstalledInfo.</summary>
/// <param name="Added">The package, and then its children. Empty when the install failed.</param>
internal sealed record InstallOutcome(Verdict Verdict, Seq<AddedPackage> Added = default)
{
    /// <summary>Set when the package is still frozen.</summary>
    public Freezer? Freezer { get; init; }
}

/// <param name="Before">The users who had this name before the install.</param>
/// <param name="After">The users who have it now.</param>
/// <param name="Removed">The version that it replaced.</param>
internal sealed record AddedPackage(Package Package, int AppId, Seq<UserId> Before, Seq<UserId> After, RemovedPackage? Removed);
