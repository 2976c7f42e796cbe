using System.Text.Json;

namespace PmsActors.Messages;

internal enum BroadcastAction
{
    PackageAdded,
    PackageRemoved,
    PackageFullyRemoved,
    PackageReplaced,
    MyPackageReplaced,
    PackageDataCleared,
    UidRemoved,
    BootCompleted,
    ExternalApplicationsAvailable,
    ExternalApplicationsUnavailable,
    PackageChanged,
    PreferredActivityChanged,
    PackagesSuspended,
    PackagesUnsuspended,
    MyPackageSuspended,
    MyPackageUnsuspended,
}

/// <summary>An intent about a package, with its extras.</summary>
internal sealed record Broadcast(BroadcastAction Action, PackageName Package, int AppId) : IBrief
{
    public bool Replacing { get; init; }

    public bool DataRemoved { get; init; }

    public bool DontKill { get; init; }

    public bool ForAllUsers { get; init; }

    /// <summary>The apps that may receive it, besides the system. Null for all.</summary>
    public Seq<PackageName>? Audience { get; init; }

    public string ActionName => NameOf(Action);

    public static string NameOf(BroadcastAction action) => JsonNamingPolicy.SnakeCaseUpper.ConvertName(action.ToString());

    public override string ToString() => $"{ActionName} {Package}{(Replacing ? " (replacing)" : "")}";
}

internal sealed record BroadcastIntent(Ticket Cause, Broadcast Broadcast, UserId User) : IRequest<Done>;

/// <param name="Package">Null to kill whatever runs under the app id.</param>
[AndroidName("KILL_APPLICATION_MSG")]
internal sealed record KillApplication(Ticket Cause, PackageName? Package, int AppId, UserId User, string Reason)
{
    public const int AnyApp = int.MinValue;

    public bool Hits(PackageName package, int appId, UserId user) =>
        (Package ?? package) == package && (AppId == appId || AppId == AnyApp) && User.Covers(user);
}

internal sealed record ForceStop(KillApplication Kill) : IRequest<Done>;

/// <summary>Answers with the reason for a refusal, or null.</summary>
/// <param name="After">Each client's latest step that had answered when this one began.</param>
[AndroidName("startProcess")]
internal sealed record StartProcess(Ticket Cause, PackageName Package, UserId User, Seq<Ticket> After) : IRequest<string?>, ICaused;

internal sealed record FindProcesses(PackageName Package) : IRequest<Seq<int>>;

internal sealed record ReadBroadcasts : IRequest<Seq<BroadcastIntent>>;

/// <summary>Answers whether the container service will be connected.</summary>
internal sealed record BindContainerService : IRequest<bool>;

internal sealed record RefuseBinds(int Count) : IRequest<Done>;
