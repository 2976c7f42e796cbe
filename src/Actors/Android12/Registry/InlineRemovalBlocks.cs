namespace PmsActors.Actors;

/// <param name="Audience">The apps that may hear of it. Null for all.</param>
/// <param name="Suspends">The users in whom it may suspend other apps.</param>
internal sealed record Survey(Seq<PackageName>? Audience, Seq<UserId> Suspends, Seq<Permission> Defines);

/// <summary>What a removal must note while the package is still there.</summary>
internal sealed record SurveyRemoval(PackageName Package) : Block<Survey>
{
    public override Survey Run(Tables tables) =>
        new(tables.AudienceOf(tables[Package]!), tables.MaySuspendAmong(Package, tables.UserIds), tables.DefinedBy(Package));
}

/// <summary>Marks the package as uninstalled for a user, and in the same block answers whether it stays on the device.</summary>
internal sealed record MarkUninstalledAndAsk(PackageName Package, UserId User) : Block<bool>
{
    public override bool Run(Tables tables)
    {
        tables.Change(Package, setting => setting.With(UserState.Fresh(User, installed: false)));
        return tables[Package]!.IsSystem || new IsStillWanted(Package, User).Run(tables);
    }
}

/// <param name="LostPreference">Whether some user lost a preferred activity by it.</param>
internal sealed record Forgotten(Dropped Dropped, bool LostPreference, Seq<UidKill> Kills);

/// <summary>The block in Android's removePackageDataLIF. Nobody loses a permission by it when a factory version is about to return.</summary>
internal sealed record ForgetPackage(DropSetting Drop) : Block<Forgotten>, IBrief
{
    public override Forgotten Run(Tables tables)
    {
        var (name, setting) = (Drop.Package, tables[Drop.Package]!);
        var lostPreference = !Drop.KeepData && tables.Preferences.Any(preference => preference.Package == name && preference.Activity is not null);
        var (defined, grants) = (tables.DefinedBy(name), tables.GrantsOf(setting));
        var dropped = Drop.Run(tables);
        if (tables.Hidden[name.Value] is not null)
            return new(dropped with { Grants = Drop.KeepData ? null : grants }, lostPreference, []);
        var kills = tables.RevokeUndefined(defined);
        return new(dropped, lostPreference, dropped.LeftGroup ? kills.Add(UidKill.LeftGroup(setting.AppId)) : kills);
    }

    public override string ToString() => Drop.ToString();
}

/// <summary>Android's clearPackagePreferredActivities. Answers whether there was one.</summary>
internal sealed record ClearPreferredActivities(PackageName Package, UserId User) : Block<bool>
{
    public override bool Run(Tables tables)
    {
        var lost = tables.Preferences.Where(
            preference => preference.Package == Package && preference.User == User && preference.Activity is not null);
        tables.Preferences = tables.Preferences.Where(preference => !lost.Contains(preference));
        return !lost.IsEmpty;
    }
}

/// <summary>Gives the factory version the enabled states of the update that it has replaced.</summary>
internal sealed record RestoreEnabled(PackageSetting Update) : Block
{
    public override void Change(Tables tables)
    {
        foreach (var user in tables.UserIds)
            tables.Change(Update.Name, setting => setting.With(setting[user] with { Enabled = Update[user].Enabled }));
        tables.SaveRestrictions(UserId.All);
    }
}

/// <summary>Android's getBlockUninstallForUser. A block counts only while its name has a setting.</summary>
internal sealed record FindBlockers(PackageName Package, Seq<UserId> Users) : Block<Seq<UserId>>
{
    public override Seq<UserId> Run(Tables tables) => Users.Where(user => tables.Blocked.Contains(new(Package, user)) && tables[Package] is not null);
}

/// <summary>Android's setBlockUninstallForUser, which takes any name.</summary>
internal sealed record SetBlockByName(UninstallBlock Block, bool Blocked) : Block
{
    public override void Change(Tables tables)
    {
        tables.Blocked = Blocked ? tables.Blocked.Including(Block) : tables.Blocked.Without(Block);
        tables.SaveRestrictions(Block.User);
    }
}
