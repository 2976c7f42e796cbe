namespace PmsActors.Actors;

/// <param name="Audience">The apps that may hear of it. Null for all.</param>
internal sealed record Visible(PackageSetting Setting, Seq<PackageName>? Audience);

internal sealed record FindWithAudience(PackageName Package) : Block<Visible?>
{
    public override Visible? Run(Tables tables) => tables[Package] is { } setting ? new(setting, tables.AudienceOf(setting)) : null;
}

/// <summary>Android's AppsFilter: which apps may know that a package exists.</summary>
internal static class Visibility
{
    private const int FirstFilteredSdk = 30;
    private const string QueryAll = "android.permission.QUERY_ALL_PACKAGES", AccessInstantApps = "android.permission.ACCESS_INSTANT_APPS";

    public static bool IsInstant(this PackageSetting setting) => setting.States.Any(state => state.Instant);

    /// <summary>Android's getVisibilityAllowList. Null for a package that every app may see.</summary>
    public static Seq<PackageName>? AudienceOf(this Tables tables, PackageSetting target)
    {
        if (target.ForceQueryable || (target.IsSystem && target.Signers == tables[PackageName.Android]?.Signers))
            return null;
        return tables.Settings.Rows.Values
            .Where(app => app is { AppId: >= AppIds.First, IsActive: true })
            .Where(app => target.IsInstant() ? tables.GrantsOf(app).Install.Contains(AccessInstantApps) : Sees(app, target))
            .Select(app => app.Name)
            .ToSeq();
    }

    private static bool Sees(PackageSetting app, PackageSetting target) => app.AppId == target.AppId || target.Installer == app.Name
        || (app.Parsed!.Manifest is var manifest
            && (manifest.TargetSdk < FirstFilteredSdk || manifest.UsesPermissions.Contains(QueryAll) || manifest.Queries.Contains(target.Name)));
}
