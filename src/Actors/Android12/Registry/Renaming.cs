namespace PmsActors.Actors;

/// <summary>A system package can name an <c>original-package</c>, and then runs under that name, with that one's uid and data.</summary>
internal static class Renaming
{
    /// <summary>Android's getOriginalPackageLocked: a package that is new on the image takes over a system package that has not shown up.</summary>
    public static void TakeOverOriginal(this Tables tables, Package package)
    {
        if (tables[package.Name] is not null)
            return;
        foreach (var name in package.Manifest.OriginalPackages.Reverse())
            if (tables[name] is { IsSystem: true, IsActive: false } original && original.SharedUser == package.Manifest.SharedUser)
                tables.Renamed[package.Name.Value] ??= new(name);
    }

    public static Package UnderOriginalName(this Tables tables, Package package) =>
        tables.Renamed[package.Name.Value]?.By is { } original && package.Manifest.OriginalPackages.Contains(original)
            ? package.Named(original)
            : package;
}
