namespace PmsActors.Actors;

/// <param name="Keepsakes">The files that apps wrote and that nobody has asked to erase. Android keeps no such list; the check for lost data reads it.</param>
/// <param name="Capacities">The volumes that a step has filled.</param>
internal sealed record DiskState(Folder Root, Seq<Keepsake> Keepsakes = default, Seq<Capacity> Capacities = default);

internal sealed record Capacity(string? Volume, long Bytes);

/// <summary>A file of an app, named so that it can be found after the app has moved to another volume.</summary>
/// <param name="Rest">Its path below the app's folder.</param>
internal sealed record Keepsake(PackageName Package, UserId User, DataArea Area, string Rest)
{
    public string PathOn(string? volume) => $"{Layout.Data(Area, volume, User, Package)}/{Rest}";
}

/// <summary>The places where an app keeps files.</summary>
[Flags]
internal enum DataArea
{
    None = 0,
    DeviceEncrypted = 1,
    CredentialEncrypted = 2,
    ExternalData = 4,
    ExternalMedia = 8,
    Obb = 16,
    Internal = DeviceEncrypted | CredentialEncrypted,
    All = Internal | ExternalData | ExternalMedia | Obb,
}
