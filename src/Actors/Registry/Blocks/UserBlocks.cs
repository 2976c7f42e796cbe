namespace PmsActors.Actors;

/// <summary>The block in Android's createNewUserLI: a new user gets the system packages only. Answers with all that have code.</summary>
internal sealed record AddUser(UserInfo User) : Block<Seq<PackageSetting>>
{
    public override Seq<PackageSetting> Run(Tables tables)
    {
        tables.Users = tables.Users.Add(User);
        var parsed = tables.Settings.Rows.Values.Where(setting => setting.Parsed is not null).ToSeq();
        foreach (var setting in parsed)
            tables.Put(setting.InstalledFor(User.Id, setting.IsSystem));
        return parsed;
    }
}

/// <summary>The end of Android's createNewUser, with onNewUserCreated.</summary>
internal sealed record FinishUser(UserInfo User) : Block
{
    public override void Change(Tables tables)
    {
        tables.ChangeUser(User.Id, user => user with { Partial = false });
        tables.SaveRestrictionsLater(User.Id);
        tables.GrantDefaults(User.Id);
    }
}

internal sealed record MarkRunning(UserId User) : Block
{
    public override void Change(Tables tables) => tables.ChangeUser(User, user => user with { Running = !user.Dying });
}

internal sealed record MarkDying(UserId User) : Block
{
    public override void Change(Tables tables) => tables.ChangeUser(User, user => user with { Running = false, Dying = true });
}

/// <summary>The updateUserIds that ends a removal.</summary>
internal sealed record DropUser(UserId User) : Block
{
    public override void Change(Tables tables) => tables.Users = tables.Users.Where(user => user.Id != User);
}

/// <summary>
/// Android's cleanUpUser. Answers with the packages that nobody else has. It forgets the user's states, so until the user
/// is dropped every package counts as installed for it.
/// </summary>
internal sealed record CleanUpUser(UserId User) : Block<Seq<PackageName>>
{
    public override Seq<PackageName> Run(Tables tables)
    {
        tables.Preferences = tables.Preferences.Where(preference => preference.User != User);
        tables.Blocked = tables.Blocked.Where(block => block.User != User);
        tables.Delayed = tables.Delayed with { DirtyUsers = tables.Delayed.DirtyUsers.Without(User) };
        foreach (var setting in tables.Settings.Rows.Values)
            tables.Put(setting.Without(User));
        foreach (var (grantee, grants) in tables.Grants.Rows.Entries)
            tables.SetGrants(grantee, grants with { Runtime = grants.Runtime.Where(grant => grant.User != User) });
        tables.Save(SettingsFiles.List, UserId.All);
        return tables.Settings.Rows.Values
            .Where(setting => setting is { Parsed: not null, IsSystem: false } && setting.InstalledAmong(tables.UserIds.Without(User)).IsEmpty)
            .Select(setting => setting.Name).Except(tables.KeepUninstalled).ToSeq();
    }
}

/// <summary>Android's setBlockUninstallForUser. False when the user does not have the package.</summary>
internal sealed record SetBlockUninstall(PackageName Package, UserId User, bool Blocked) : Block<bool>
{
    public override bool Run(Tables tables)
    {
        if (tables[Package] is not { } setting || !setting[User].Installed)
            return false;
        tables.Put(setting.With(setting[User] with { BlocksUninstall = Blocked }));
        tables.SaveRestrictions(User);
        return true;
    }
}

/// <summary>Android's setHomeActivity and setDefaultBrowserPackageName.</summary>
internal sealed record SetPreference(Preference Preference) : Block
{
    public override void Change(Tables tables)
    {
        tables.Preferences = tables.Preferences.Where(other => other.User != Preference.User || other.Activity is null != Preference.Activity is null).Add(Preference);
        tables.SaveRestrictionsLater(Preference.User);
    }
}

/// <summary>Android's updateIntentVerificationStatus.</summary>
internal sealed record SetAppLink(PackageName Package, UserId User, AppLink Status) : Block
{
    public override void Change(Tables tables)
    {
        tables.Change(Package, setting => setting.With(setting[User] with { AppLink = Status }));
        tables.SaveRestrictionsLater(User);
    }
}
