namespace PmsActors.Scenarios;

/// <summary>Only a folder that changed, or whose package or session did, can have lost its owner, so only those are looked at.</summary>
internal sealed class NoOrphans() : Invariant("no-orphans")
{
    public override IEnumerable<Violation> Check(Evidence run)
    {
        var found = new List<Violation>();
        Seq<string?> volumes = [null, .. run.Device.Volumes];
        foreach (var folder in volumes.Select(Layout.Apps).Add(Layout.Containers))
            CheckCode(run, folder, found);
        // A user's folders are put in order when it starts.
        foreach (var user in run.Now.Registry.Users.Where(user => user.Running).Select(user => user.Id))
        {
            foreach (var volume in volumes)
                CheckData(run, volume, user, found);
            CheckExternal(run, user, found);
        }

        return found;
    }

    private void CheckCode(Evidence run, string folder, List<Violation> found)
    {
        var formerCode = run.ChangedPackages.Select(
            name => run.Before.Registry.Settings[name] is { } former ? Layout.CodeRoot(former.CodePath) : null)
            .Concat(run.Before.Sessions.All.Except(run.Now.Sessions.All).Select(ended => ended.Stage))
            .Where(path => path is [_, ..] && Layout.ParentOf(path) == folder).Select(path => Layout.NameOf(path!));
        foreach (var name in Suspects(run, folder, formerCode))
        {
            var path = $"{folder}/{name}";
            if (Layout.IsStage(name))
            {
                if (!run.Now.Sessions.All.Any(session => session.Stage == path))
                    found.Add(Broken("stage-left", $"The stage {path} belongs to no session, and stays until the next boot."));
            }
            else if (!IsOwned(run, path) && !run.Now.Registry.CoreOnly)
            {
                var fate = name.StartsWith(Layout.RandomPrefix, StringComparison.Ordinal)
                    ? "The next boot deletes it."
                    : "A boot that finds no record of its package installs it again.";
                found.Add(Broken("code-left", $"The code in {path} belongs to no package. {fate}"));
            }
        }
    }

    /// <summary>A folder of code is named after its package, up to the first dash.</summary>
    private static bool IsOwned(Evidence run, string root)
    {
        var (path, _) = Layout.CodeIn(root, run.Now.Disk.Root.Find(root));
        return run.Now.Registry.Settings[Layout.NameOf(path).Split('-')[0]]?.CodePath == path;
    }

    private void CheckData(Evidence run, string? volume, UserId user, List<Violation> found)
    {
        var folder = Layout.Data(DataArea.CredentialEncrypted, volume, user);
        foreach (var name in Suspects(run, folder, run.ChangedPackages))
            if (run.Now.Registry.Settings[name] is not { } setting || !setting[user].Installed || setting.Volume != volume)
                found.Add(Broken("data-left", $"The data in {folder}/{name} belongs to no installed package."));
    }

    /// <summary>Files that a step wrote after the uninstall are the step's own doing.</summary>
    private void CheckExternal(Evidence run, UserId user, List<Violation> found)
    {
        var registry = run.Now.Registry;
        foreach (var name in run.ChangedPackages)
        {
            if (registry.Settings.Contains(name) || registry.ToClean.Any(item => item.Package.Value == name)
                || run.Now.Disk.Keepsakes.Any(file => file.Package.Value == name))
                continue;
            foreach (var area in Layout.ExternalAreas)
                if (Layout.Data(area, null, user, new(name)) is var path && run.Now.Disk.Root.Find(path) is not null)
                    found.Add(Broken("external-files-left", $"The files in {path} outlive their app, and nothing will erase them."));
        }
    }

    private static IEnumerable<string> Suspects(Evidence run, string path, IEnumerable<string> named)
    {
        if (run.Now.Disk.Root.Find(path) is not Folder { Children.IsEmpty: false } folder)
            return [];
        return folder.Children.ChangedSince((run.Before.Disk.Root.Find(path) as Folder)?.Children ?? default)
            .Union(named).Where(name => folder.Children.Contains(name));
    }
}
