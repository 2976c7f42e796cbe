namespace PmsActors.Scenarios;

/// <summary>A listener starts from the true list, at the end of setup or at the latest boot, and applies what it hears.</summary>
internal sealed class BroadcastOrder() : Invariant("broadcast-order")
{
    public override IEnumerable<Violation> Check(Evidence run)
    {
        var (start, now) = (run.Boots is [.., var boot] ? boot.Packages : run.Before.Registry, run.Now.Registry);
        var heard = run.Now.Activity.Broadcasts.From(Math.Max(run.Now.Activity.BroadcastsAtBoot, run.Before.Activity.Broadcasts.Count))
            .Where(intent => intent.Broadcast.Action is BroadcastAction.PackageAdded or BroadcastAction.PackageRemoved);
        var changed = run.Boots.IsEmpty ? run.ChangedPackages : now.Settings.ChangedSince(start.Settings);
        foreach (var package in heard.Aggregate(changed.ToSeq(), (names, intent) => names.Including(intent.Broadcast.Package.Value)))
        {
            foreach (var user in now.Users.Where(user => user.Running && start.Users.Contains(user)))
            {
                var last = heard.Where(intent => intent.User == user.Id && intent.Broadcast.Package.Value == package) is [.., var latest]
                    ? latest.Broadcast
                    : null;
                var believed = last is null
                    ? Evidence.IsInstalled(start.Settings[package], user.Id, start)
                    : last.Action == BroadcastAction.PackageAdded;
                if (believed != Evidence.IsInstalled(now.Settings[package], user.Id, now))
                    yield return Misled(package, user.Id, last, believed);
            }
        }
    }

    private Violation Misled(string package, UserId user, Broadcast? last, bool believed) => (last, believed) switch
    {
        (null, true) => Broken("gone-unannounced", $"{package} is gone for user {user}, and listeners never hear of it."),
        (null, false) => Broken("installed-unannounced", $"{package} is installed for user {user}, and listeners never hear of it."),
        (_, true) => Broken("added-but-gone", $"Listeners hear PACKAGE_ADDED last for {package}, which is not installed for user {user}."),
        (_, false) => Broken("removed-but-installed", $"Listeners hear PACKAGE_REMOVED last for {package}, which is installed for user {user}."),
    };
}
