namespace PmsActors.Scenarios;

internal sealed class NoDataLoss() : Invariant("no-data-loss")
{
    public override IEnumerable<Violation> Check(Evidence run)
    {
        var (registry, disk) = (run.Now.Registry, run.Now.Disk);
        foreach (var file in disk.Keepsakes.OrderBy(file => file.PathOn(null), StringComparer.Ordinal))
        {
            if (registry.Settings[file.Package.Value] is not { } app || !Evidence.IsInstalled(app, file.User, registry))
                continue;
            var path = file.PathOn(app.Volume);
            var isInternal = DataArea.Internal.HasFlag(file.Area);
            if (disk.Root.Find(path) is null)
                yield return Broken(
                    isInternal ? "data-erased" : "external-files-erased",
                    $"{path} is gone, though {app.Name} is installed and nothing asked for that.");
            else if (isInternal && disk.Root.Find(Layout.Data(file.Area, app.Volume, file.User, app.Name)) is Folder { Owner: var owner }
                && owner != file.User.UidOf(app.AppId))
                yield return Broken("data-unreadable", $"{app.Name} has a new uid, and can no longer read {path}.");
        }
    }
}
