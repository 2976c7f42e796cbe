namespace PmsActors.Actors;

/// <summary>Android's PackageFreezer constructor.</summary>
internal sealed record Freeze(PackageName Package) : Block<Freezer>
{
    public override Freezer Run(Tables tables)
    {
        var children = tables[Package]?.Active?.Manifest.Children ?? [];
        return new([Hold(tables, Package), .. children.Select(child => Hold(tables, child.Package))]);
    }

    private static Hold Hold(Tables tables, PackageName package)
    {
        var before = tables.Freezing[package.Value];
        tables.Freezing[package.Value] = new(Frozen: true, (before?.OpenFreezers ?? 0) + 1);
        return new(package, Owns: before is not { Frozen: true }, tables[package]?.AppId);
    }
}

/// <summary>Android's PackageFreezer.close. The freezer that froze a package thaws it, whoever else still relies on it.</summary>
internal sealed record Unfreeze(Freezer Freezer) : Block
{
    public override void Change(Tables tables)
    {
        foreach (var hold in Freezer.Holds)
        {
            var before = tables.Freezing[hold.Package.Value]!;
            tables.Freezing[hold.Package.Value] = before.OpenFreezers > 1 ? new(before.Frozen && !hold.Owns, before.OpenFreezers - 1) : null;
        }
    }
}

/// <param name="Refusal">Null when the process may start.</param>
/// <param name="IsChanging">Whether some operation was at work on the package, frozen or not.</param>
internal sealed record Startable(string? Refusal, int AppId = 0, int Version = 0, bool IsChanging = false);

/// <summary>Android's checkPackageStartable.</summary>
internal sealed record CheckStartable(PackageName Package, UserId User) : Block<Startable>
{
    public override Startable Run(Tables tables)
    {
        if (tables[Package] is not { } setting)
            return Refuse("was not found!");
        if (!setting[User].Installed || !tables.Users.Any(user => user.Id == User && user is { Partial: false, Dying: false }))
            return Refuse($"was not installed for user {User}!");
        var freezing = tables.Freezing[Package.Value];
        if (freezing is { Frozen: true })
            return Refuse("is currently frozen!");
        if (!setting[User].SuspendedBy.IsEmpty)
            return Refuse("is suspended!");
        // Android would not have got this far, having found no activity to start.
        return setting.IsActive && !setting[User].IsDisabled
            ? new(null, setting.AppId, setting.Version, freezing is not null || !setting.IsComplete)
            : Refuse("was not found!");
    }

    private Startable Refuse(string reason) => new($"Package {Package} {reason}");
}

/// <summary>Android's setPackageStoppedState, for a force-stop.</summary>
internal sealed record MarkStopped(PackageName Package) : Block
{
    public override void Change(Tables tables)
    {
        foreach (var user in tables.UserIds.Where(user => tables[Package]?[user].Stopped == false))
        {
            tables.Change(Package, setting => setting.With(setting[user] with { Stopped = true }));
            tables.SaveRestrictionsLater(user);
        }
    }
}

/// <summary>Android's setPackageStoppedState, for a launch.</summary>
internal sealed record MarkLaunched(PackageName Package, UserId User) : Block
{
    public override void Change(Tables tables)
    {
        if (tables[Package] is not { } setting || !setting[User].Stopped)
            return;
        tables.Put(setting.With(setting[User] with { Stopped = false, NotLaunched = false }));
        tables.SaveRestrictionsLater(User);
    }
}
