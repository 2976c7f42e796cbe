namespace PmsActors.Actors;

/// <summary>Whether an app of some size fits in each place.</summary>
internal readonly record struct Room(bool Internal, bool External);

/// <summary>Decides where an app goes.</summary>
internal static class InstallLocation
{
    /// <summary>Android's PackageHelper.resolveInstallLocation.</summary>
    /// <param name="onSdCard">Whether the installed version is there.</param>
    /// <returns>True for the SD card, false for internal storage, null when there is no room.</returns>
    public static bool? Recommend(InstallOptions options, LocationPreference preference, bool onSdCard, Room room)
    {
        var (external, either) = preference switch
        {
            _ when options.HasFlag(InstallOptions.Internal) => (false, false),
            _ when options.HasFlag(InstallOptions.External) => (true, false),
            LocationPreference.PreferExternal => (true, true),
            LocationPreference.Auto => (onSdCard, true),
            _ => (false, false),
        };
        return Fits(external) ? external : either && Fits(!external) ? !external : null;

        bool Fits(bool onCard) => onCard ? room.External : room.Internal;
    }

    /// <summary>Android's installLocationPolicy, apart from the downgrade check: an update stays where it is, unless its manifest says otherwise.</summary>
    public static bool GoesExternal(InstallRequest install, Recommendation recommended, Package? installed) =>
        installed is not null && (!install.Has(InstallOptions.ReplaceExisting) || installed.Rank != Rank.ThirdParty) ? false
        : installed is null ? recommended.External
        : recommended.Manifest!.InstallLocation switch
        {
            LocationPreference.InternalOnly => false,
            LocationPreference.PreferExternal => recommended.External,
            _ => installed.Placement == Placement.SdCard,
        };

    /// <summary>Android's PackageHelper.resolveInstallVolume.</summary>
    /// <param name="free">What an install may use on each volume, internal storage first.</param>
    public static string? ResolveVolume(SessionParams session, Package? existing, Seq<Capacity> free)
    {
        var name = session.Inherits?.Value ?? "null";
        if (session.Location == LocationPreference.InternalOnly || existing is { Rank: not Rank.ThirdParty })
        {
            if (existing?.Volume is { } elsewhere)
                throw JavaException.Io($"Cannot automatically move {name} from {elsewhere} to internal storage");
            return session.Size <= free[0].Bytes ? null : throw JavaException.Io("Requested internal only, but not enough space");
        }

        if (existing is null)
            return free.Aggregate((best, volume) => volume.Bytes >= best.Bytes ? volume : best).Volume;
        return free.Any(volume => volume.Volume == existing.Volume && session.Size <= volume.Bytes)
            ? existing.Volume
            : throw JavaException.Io($"Not enough space on existing volume {existing.Volume ?? "null"} for {name} upgrade");
    }
}
