namespace PmsActors.Scenarios;

/// <summary>Follows each install through its stages, and counts the uninstalls that reach the handler's queue during each.</summary>
internal sealed class Windows : IWatcher
{
    private readonly List<Install> installs = [];

    private enum Phase
    {
        Staging,
        Waiting,
        Copying,
        Queued,
        Frozen,
        BeforePost,
        BeforeBroadcasts,
    }

    public long[] Hits { get; } = new long[Enum.GetValues<Phase>().Length];

    public static Seq<string> NamesOn(string android) =>
        ["staging", .. Release.Of(android).Dialect.StagesBeforeQueued, "queued", "frozen", "before POST_INSTALL", "before the broadcasts"];

    public void Reset() => installs.Clear();

    public void Delivered(TimeSpan time, string sender, string receiver, object message)
    {
        switch (message)
        {
            case Reply:
                break;
            case OpenStep { Step.Intents: [{ Kind: IntentKind.Install, Package: { } package }] } open:
                installs.Add(new(open.Ticket, package));
                break;
            case VerifyStage verify:
                Advance(Of(verify.Cause), Phase.Waiting);
                break;
            case InitCopy init when Of(init.Install.Cause) is { Phase: Phase.Waiting } verified:
                Advance(verified, Phase.Copying);
                break;
            case InitCopy init when Of(init.Install.Cause) is { } install:
                (install.Phase, install.Source) = (Phase.Waiting, init.Install.Source);
                break;
            case GetMinimalPackageInfo check:
                Advance(installs.Find(install => install.Phase == Phase.Waiting && install.Source == check.Path), Phase.Copying);
                break;
            case ProcessPendingInstall { SoFar: InstallCode.Succeeded } apply:
                Advance(Of(apply.Install.Cause), Phase.Queued);
                break;
            case ProcessInstallRequests { SoFar: InstallCode.Succeeded } apply:
                Advance(Of(apply.Cause), Phase.Queued);
                break;
            case CheckCandidate check when installs.Find(install => install.Phase == Phase.Queued && install.Package == check.Package.Name) is { } install:
                install.IsApplying = true;
                break;
            case CheckInstall check when installs.Find(install => install.Phase == Phase.Queued && install.Package == check.Package.Name) is { } install:
                install.IsApplying = true;
                break;
            case Freeze freeze:
                Advance(installs.Find(install => install is { Phase: Phase.Queued, IsApplying: true } && install.Package == freeze.Package), Phase.Frozen);
                break;
            case Unfreeze or CommitPackages:
                Advance(installs.Find(install => install.Phase == Phase.Frozen), Phase.BeforePost);
                break;
            case PostInstall post:
                Advance(Of(post.Cause), Phase.BeforeBroadcasts);
                break;
            case BroadcastIntent { Broadcast.Action: BroadcastAction.PackageAdded } added:
                installs.Remove(Of(added.Cause)!);
                break;
            case CloseStep close when close.Result.Promises.IsEmpty:
                installs.Remove(Of(close.Result.Ticket)!);
                break;
            case DeletePackage delete:
                foreach (var install in installs.FindAll(install => install.Package == delete.Package))
                    Hits[(int)install.Phase]++;
                break;
            case IRestart:
                Reset();
                break;
        }
    }

    private Install? Of(Ticket ticket) => installs.Find(install => install.Ticket == ticket);

    /// <summary>The handler has one thing in hand, so an install that it leaves is no longer being applied.</summary>
    private static void Advance(Install? install, Phase phase)
    {
        if (install is not null)
            (install.Phase, install.IsApplying) = (phase, false);
    }

    private sealed record Install(Ticket Ticket, PackageName Package)
    {
        public Phase Phase { get; set; }

        public string? Source { get; set; }

        public bool IsApplying { get; set; }
    }
}
