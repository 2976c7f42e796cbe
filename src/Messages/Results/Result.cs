namespace PmsActors.Messages;

/// <summary>PackageInstaller's STATUS_ constants.</summary>
internal enum Status
{
    PendingUserAction = -1,
    Success,
    Failure,
    Blocked,
    Aborted,
    Invalid,
    Conflict,
    Storage,
    Incompatible,
}

/// <summary>How an operation ended.</summary>
/// <param name="Code">The number behind <paramref name="Text"/>.</param>
internal sealed record Verdict(Status Status, int Code, string? Text) : IBrief
{
    public static readonly Verdict Installed = Of(InstallCode.Succeeded);

    public static readonly Verdict Pending = new(Status.PendingUserAction, 0, null);

    public bool Succeeded => Status == Status.Success;

    /// <summary>How the operation left the packages that it changed.</summary>
    public Standing? Standing { get; init; }

    public static Verdict Of(InstallCode code, string? detail = null) => new(code.Status, (int)code, Join(code.Text, detail));

    public static Verdict Of(DeleteCode code, string? detail = null) => new(code.Status, (int)code, Join(code.Text, detail));

    public override string ToString() => Text ?? "STATUS_PENDING_USER_ACTION";

    private static string Join(string name, string? detail) => detail is null ? name : $"{name}: {detail}";
}

/// <summary>A package as one operation left it. It is what that operation's Success promises.</summary>
/// <param name="Revision">Orders the operations on this package within one boot.</param>
/// <param name="Users">Those it is installed for.</param>
internal sealed record Standing(PackageName Package, int Revision, int? Version, Seq<UserId> Users, Seq<UserId> AllUsers);

/// <summary>The callback that ends an install, an uninstall, a move or a clearing.</summary>
[AndroidName("RESULT")]
internal sealed record Result(Ticket Cause, Verdict Verdict) : ICaused;

/// <summary>Where a result goes.</summary>
internal abstract record Observer : IBrief;

/// <param name="Actor">The name of the actor that waits for it.</param>
/// <param name="Notifies">Whether a success also shows the device owner's notification.</param>
internal sealed record RemoteObserver(string Actor, Ticket Ticket, bool Notifies = false) : Observer
{
    public override string ToString() => Ticket.ToString();
}

internal sealed record SessionObserver(SessionInfo Session) : Observer
{
    public override string ToString() => $"session {Session.Id}";
}

/// <param name="Freezer">Stays open from the start of the move to its result.</param>
internal sealed record MoveObserver(RemoteObserver Caller, Freezer Freezer) : Observer
{
    public override string ToString() => $"move of {Caller}";
}
