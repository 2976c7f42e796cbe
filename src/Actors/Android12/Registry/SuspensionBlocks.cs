namespace PmsActors.Actors;

/// <summary>A package that nothing suspends any more.</summary>
internal sealed record Lifted(PackageSetting Setting, UserId User);

/// <summary>The block in Android's setPackagesSuspendedAsUser. Answers with the setting if that is news to announce.</summary>
internal sealed record SetSuspended(PackageName Package, UserId User, PackageName By, bool Suspended) : Block<PackageSetting?>
{
    public override PackageSetting? Run(Tables tables)
    {
        if (tables[Package] is not { } setting)
            return null;
        var owners = Suspended ? setting[User].SuspendedBy.Including(By) : setting[User].SuspendedBy.Without(By);
        tables.Put(setting.With(setting[User] with { SuspendedBy = owners }));
        if (!Suspended && !owners.IsEmpty)
            return null;
        tables.SaveRestrictionsLater(User);
        return setting;
    }
}

/// <summary>Android's unsuspendForSuspendingPackage.</summary>
internal sealed record LiftSuspensions(PackageName Owner, Seq<UserId> Users) : Block<Seq<Lifted>>
{
    public override Seq<Lifted> Run(Tables tables) => tables.LiftSuspensions(Owner, Users);
}

internal static class Suspending
{
    extension(Tables tables)
    {
        /// <summary>Those of these users in whom the package may suspend others.</summary>
        public Seq<UserId> MaySuspendAmong(PackageName package, Seq<UserId> users) =>
            users.Where(user => new HoldsPermission(package, user, Rights.SuspendApps).Run(tables));

        public Seq<Lifted> LiftSuspensions(PackageName owner, Seq<UserId> users)
        {
            Seq<Lifted> lifted = [];
            foreach (var user in users)
                foreach (var setting in tables.Settings.Rows.Values.Where(setting => setting.IsActive && setting[user].SuspendedBy.Contains(owner)))
                    if (new SetSuspended(setting.Name, user, owner, Suspended: false).Run(tables) is not null)
                        lifted = lifted.Add(new(setting, user));
            return lifted;
        }
    }
}
