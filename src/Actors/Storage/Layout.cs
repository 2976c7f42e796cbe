using System.Globalization;

namespace PmsActors.Actors;

/// <summary>Where Android keeps things. A volume is the uuid of adopted storage, or null for internal storage.</summary>
internal static class Layout
{
    public const string Framework = "/system/framework", PrivilegedApps = "/system/priv-app", PrivateApps = "/data/app-private";
    public const string Containers = "/mnt/asec", Temp = "/data/local/tmp", System = "/data/system", DalvikCache = "/data/dalvik-cache";
    public const string Settings = "/data/system/packages.xml", SettingsBackup = "/data/system/packages-backup.xml";
    public const string PackageList = "/data/system/packages.list", Sessions = "/data/system/install_sessions.xml";
    public const string GlobalSettings = "/data/system/users/0/settings_global.xml";
    public const string LastFstrim = "/data/system/last-fstrim", BaseApk = "base.apk", RandomPrefix = "~~";

    /// <summary>The name that stands for the SD card where a volume is expected.</summary>
    public const string SdCard = "primary_physical";

    private const string Adopted = "/mnt/expand/";

    /// <summary>In the order that boot scans them.</summary>
    public static readonly Seq<string> SystemFolders = [Framework, PrivilegedApps, "/system/app", "/vendor/app", "/oem/app"];

    public static readonly Seq<DataArea> InternalAreas = [DataArea.CredentialEncrypted, DataArea.DeviceEncrypted];

    public static readonly Seq<DataArea> ExternalAreas = [DataArea.ExternalData, DataArea.ExternalMedia, DataArea.Obb];

    public static readonly Seq<DataArea> AllAreas = [.. InternalAreas, .. ExternalAreas];

    public static string Root(string? volume) => volume switch
    {
        null => "/data",
        SdCard => Containers,
        _ => Adopted + volume,
    };

    public static string Apps(string? volume) => volume is null ? "/data/app" : $"{Adopted}{volume}/app";

    public static string Stage(string? volume, SessionId id) => $"{Apps(volume)}/vmdl{id.Value}.tmp";

    public static string ContainerStage(SessionId id) => $"{Containers}/smdl{id.Value}.tmp";

    public static bool IsStage(string name) => name is ['v' or 's', 'm', 'd', 'l', .., '.', 't', 'm', 'p'];

    /// <summary>The folder under an app folder that holds this code: the code's own, or a randomly named one around it.</summary>
    public static string CodeRoot(string code) => NameOf(ParentOf(code)).StartsWith(RandomPrefix, StringComparison.Ordinal) ? ParentOf(code) : code;

    /// <summary>The way back from <see cref="CodeRoot"/>.</summary>
    public static (string Path, Node? Code) CodeIn(string root, Node? node) =>
        NameOf(root).StartsWith(RandomPrefix, StringComparison.Ordinal) && (node as Folder)?.Children.Entries.ToSeq() is [var (name, inner)]
            ? ($"{root}/{name}", inner)
            : (root, node);

    public static bool IsContainer(string path) => path.StartsWith(Containers, StringComparison.Ordinal);

    public static string TempApk(string name) => $"{Temp}/{name}.apk";

    public static string SystemApk(SystemApp app) => $"{app.Folder}/{app.Name}/{app.Name}.apk";

    public static string External(UserId user) => $"/storage/emulated/{user.Value}";

    /// <summary>The folder that holds one user's data folders of every app.</summary>
    public static string Data(DataArea area, string? volume, UserId user) => area switch
    {
        DataArea.CredentialEncrypted => $"{Root(volume)}/user/{user.Value}",
        DataArea.DeviceEncrypted => $"{Root(volume)}/user_de/{user.Value}",
        DataArea.ExternalData => $"{External(user)}/Android/data",
        DataArea.ExternalMedia => $"{External(user)}/Android/media",
        // All users share one folder of expansion files.
        _ => "/storage/emulated/0/Android/obb",
    };

    public static string Data(DataArea area, string? volume, UserId user, PackageName package) => $"{Data(area, volume, user)}/{package.Value}";

    public static string Profiles(UserId user) => $"/data/misc/profiles/cur/{user.Value}";

    public static string ReferenceProfile(PackageName package) => $"/data/misc/profiles/ref/{package.Value}";

    public static string Keystore(UserId user) => $"/data/misc/keystore/user_{user.Value}";

    public static string UserFiles(UserId user) => $"{System}/users/{user.Value}";

    public static string Restrictions(UserId user) => $"{UserFiles(user)}/package-restrictions.xml";

    public static string RuntimeGrants(UserId user) => $"{UserFiles(user)}/runtime-permissions.xml";

    public static string CachedDex(string apk, string isa) => $"{DalvikCache}/{isa}/{apk[1..].Replace('/', '@')}@classes.dex";

    public static string? VolumeOf(string path) => path.StartsWith(Adopted, StringComparison.Ordinal) ? path.Split('/')[3] : null;

    public static string ParentOf(string path) => path[..path.LastIndexOf('/')];

    public static string NameOf(string path) => path[(path.LastIndexOf('/') + 1)..];

    /// <summary>The one name of a path that a user typed: absolute, without dots, and past Android's symbolic links.</summary>
    public static string Resolve(string path)
    {
        var names = new List<string>();
        foreach (var name in path.Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
            if (name == ".." && names.Count > 0)
                names.RemoveAt(names.Count - 1);
            else if (name is not ("." or ".."))
                names.Add(name);
        }

        string[] linked = names.ToArray() switch
        {
            ["data", "data", .. var rest] => ["data", "user", "0", .. rest],
            ["data", "media", .. var rest] => ["storage", "emulated", .. rest],
            ["sdcard", .. var rest] => ["storage", "emulated", "0", .. rest],
            ["mnt", "sdcard", .. var rest] => ["storage", "emulated", "0", .. rest],
            ["storage", "self", "primary", .. var rest] => ["storage", "emulated", "0", .. rest],
            var plain => plain,
        };
        if (linked is ["storage", "emulated", _, "Android", "obb", ..])
            linked[2] = "0";
        return "/" + string.Join('/', linked);
    }

    /// <summary>Whose file a resolved path is, if it lies inside some app's data folder.</summary>
    public static Keepsake? OwnerOf(string path)
    {
        var names = path[(VolumeOf(path) is { } volume ? Root(volume).Length : 0)..].Split('/')[1..];
        return (names is ["data", .. var below] ? below : names) switch
        {
            ["user", var user, var package, .. var rest] => Of(DataArea.CredentialEncrypted, user, package, rest),
            ["user_de", var user, var package, .. var rest] => Of(DataArea.DeviceEncrypted, user, package, rest),
            ["storage", "emulated", var user, "Android", "data", var package, .. var rest] => Of(DataArea.ExternalData, user, package, rest),
            ["storage", "emulated", var user, "Android", "media", var package, .. var rest] => Of(DataArea.ExternalMedia, user, package, rest),
            ["storage", "emulated", var user, "Android", "obb", var package, .. var rest] => Of(DataArea.Obb, user, package, rest),
            _ => null,
        };

        static Keepsake? Of(DataArea area, string user, string package, string[] rest) =>
            int.TryParse(user, NumberStyles.None, CultureInfo.InvariantCulture, out var id)
                ? new(new(package), new(id), area, string.Join('/', rest))
                : null;
    }
}
