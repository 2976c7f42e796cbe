namespace PmsActors.Actors;

/// <summary>Android's updateSequenceNumberLP. It records how the operation leaves the package, too.</summary>
internal sealed record NoteChange(PackageName Package, Seq<UserId> Users) : Block<Standing>
{
    public override Standing Run(Tables tables)
    {
        tables.Changes = tables.Changes.With(Package, Users);
        return new NoteStanding(Package).Run(tables);
    }
}

/// <summary>The block in Android's installExistingPackageAsUser. Answers with the setting as it was, or null for an unknown package.</summary>
internal sealed record MarkExisting(PackageName Package, SessionParams Asked) : Block<PackageSetting?>
{
    public override PackageSetting? Run(Tables tables)
    {
        if (tables[Package] is not { } before)
            return null;
        var state = before[Asked.User];
        state = state with { Instant = Asked.Has(InstallOptions.Instant) || (state.Instant && !Asked.Has(InstallOptions.Full)) };
        tables.Put(before.With(state.Installed ? state : state with { InstallReason = Asked.Reason, Restricted = Asked.RestrictsPermissions }));
        new MarkInstalled(Package, Asked.User).Run(tables);
        return before;
    }
}

/// <param name="Lifted">The suspensions that the app had imposed.</param>
internal sealed record Switched(int AppId, Seq<Lifted> Lifted);

/// <summary>Android's setEnabledSetting for a whole app. Null when that is no change.</summary>
/// <param name="ByShell">The shell may only do what a user could do in Settings, unless the app is a test.</param>
internal sealed record SetEnabled(PackageName Package, UserId User, EnabledState State, bool ByShell) : Block<Switched?>
{
    public override Switched? Run(Tables tables)
    {
        var setting = tables[Package] ?? throw JavaException.UnknownPackage(Package);
        var before = setting[User];
        if (ByShell && setting.Parsed is not { Manifest.TestOnly: true } && !(UserCanChoose(State) && UserCanChoose(before.Enabled)))
            throw JavaException.Security($"Shell cannot change component state for {Package}/null to {(int)State}");
        if (before.Enabled == State)
            return null;
        tables.Put(setting.With(before with { Enabled = State }));
        tables.SaveRestrictionsLater(User);
        tables.Changes = tables.Changes.With(Package, [User]);
        return new(setting.AppId, State is EnabledState.Disabled or EnabledState.DisabledUser ? tables.LiftSuspensions(Package, tables.MaySuspendAmong(Package, [User])) : []);
    }

    private static bool UserCanChoose(EnabledState state) => state is EnabledState.Default or EnabledState.Enabled or EnabledState.DisabledUser;
}

/// <summary>Android's setDomainVerificationStatusInternal. False for an unknown package.</summary>
/// <param name="Hosts">Null for all that the package declares.</param>
internal sealed record SetDomains(PackageName Package, Seq<string>? Hosts, DomainState State) : Block<bool>
{
    public override bool Run(Tables tables)
    {
        if (tables[Package] is not { Parsed.Manifest.WebDomains: var declared } setting)
            return false;
        var hosts = declared.Where(host => Hosts?.Contains(host) ?? true);
        var set = State == DomainState.None ? [] : hosts.Select(host => new Domain(host, State));
        tables.Put(setting with { Domains = [.. setting.Domains.Where(domain => !hosts.Contains(domain.Host)), .. set] });
        tables.SaveSettingsLater();
        return true;
    }
}

/// <summary>Android's flushPackageRestrictionsAsUserInternalLocked.</summary>
internal sealed record SaveRestrictionsNow(UserId User) : Block
{
    public override void Change(Tables tables) => tables.SaveRestrictions(User);
}

/// <summary>The block in Android's shutdown.</summary>
internal sealed record FlushRestrictions : Block
{
    public override void Change(Tables tables)
    {
        if (tables.Delayed.Restrictions is { } due)
            new SaveDelayedRestrictions(due).Change(tables);
    }
}
