namespace PmsActors.Actors;

internal sealed record SaveSettings : Block
{
    public override void Change(Tables tables) => tables.SaveSettings();
}

internal sealed record SavePackageList : Block
{
    public override void Change(Tables tables) => tables.Save(SettingsFiles.List, UserId.All);
}

/// <summary>The handler's WRITE_SETTINGS, which makes a pending WRITE_PACKAGE_RESTRICTIONS needless.</summary>
internal sealed record SaveDelayedSettings(TimeSpan Due) : Block
{
    public override void Change(Tables tables)
    {
        tables.Delayed = tables.Delayed with { Settings = null, Restrictions = null, DirtyUsers = [] };
        tables.SaveSettings();
    }
}

/// <summary>The handler's WRITE_PACKAGE_RESTRICTIONS.</summary>
internal sealed record SaveDelayedRestrictions(TimeSpan Due) : Block
{
    public override void Change(Tables tables)
    {
        if (tables.Delayed.Restrictions != Due)
            return;
        foreach (var user in tables.Delayed.DirtyUsers)
            tables.SaveRestrictions(user);
        tables.Delayed = tables.Delayed with { Restrictions = null, DirtyUsers = [] };
    }
}

/// <summary>Android's RuntimePermissionPersistence, which writes a moment after a change.</summary>
internal sealed record SaveRuntimeGrants : Block
{
    public override void Change(Tables tables)
    {
        tables.Delayed = tables.Delayed with { Grants = null, GrantsFollowSettings = false };
        tables.Save(SettingsFiles.RuntimeGrants, UserId.All);
    }
}

/// <summary>The end of the constructor's block, in which the boot scan ran with no other thread to see it.</summary>
internal sealed record FinishBootScan(RegistryState State) : Block
{
    public override void Change(Tables tables)
    {
        tables.All = State;
        tables.SaveSettings();
    }
}
