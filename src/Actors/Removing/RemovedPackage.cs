namespace PmsActors.Actors;

/// <summary>What a removal leaves to be announced and deleted: Android's PackageRemovedInfo.</summary>
/// <param name="Users">Whom to tell. Null for every running user.</param>
internal sealed record RemovedPackage(PackageName Name, int AppId, Seq<UserId>? Users)
{
    public bool DataRemoved { get; init; }

    public bool FreedUid { get; init; }

    public bool ForAllUsers { get; init; }

    /// <summary>Whether a new version takes its place.</summary>
    public bool IsUpdate { get; init; }

    /// <summary>Whether the factory version takes its place.</summary>
    public bool IsRevert { get; init; }

    /// <summary>The setting whose code is to be deleted, once the broadcasts have been queued.</summary>
    public PackageSetting? Code { get; init; }

    /// <summary>The apps that may hear of it. Null for all.</summary>
    public Seq<PackageName>? Audience { get; init; }

    /// <summary>The grants that went with its setting, which a factory version takes over.</summary>
    public Grants? Grants { get; init; }

    public Seq<RemovedPackage> Children { get; init; }

    /// <summary>Children of the factory version that the update had dropped.</summary>
    public Seq<Installed> Appeared { get; init; }

    public static RemovedPackage Updated(PackageSetting old, PackageSetting? code) => new(old.Name, old.AppId, null) { IsUpdate = true, Code = code };
}
