namespace PmsActors.Actors;

/// <summary>Android's addPackageToCleanLPw.</summary>
internal sealed record QueueCleaning(PackageName Package, UserId User, bool AndCode) : Block
{
    public override void Change(Tables tables)
    {
        foreach (var user in User == UserId.All ? tables.UserIds : [User])
            tables.ToClean = tables.ToClean.Including(new(Package, user, AndCode));
    }
}

/// <summary>Android's nextPackageToClean. An item stays queued until the service comes back for the next.</summary>
internal sealed record NextToClean(CleaningItem? Last = null) : Block<CleaningItem?>
{
    public override CleaningItem? Run(Tables tables)
    {
        if (!tables.MediaMounted)
            return null;
        if (Last is not null)
            tables.ToClean = tables.ToClean.Without(Last);
        return tables.ToClean is [var first, ..] ? first : null;
    }
}

/// <summary>Answers whether that is a change.</summary>
internal sealed record SetMediaMounted(bool Mounted) : Block<bool>
{
    public override bool Run(Tables tables) => tables.MediaMounted != (tables.MediaMounted = Mounted);
}
