namespace PmsActors.Scenarios;

/// <summary>One kind of thing that a generated client can do.</summary>
/// <param name="Weight">How often it is drawn, among those in a seed's mix.</param>
/// <param name="Steps">Its steps, or none when the device has nothing to do it with.</param>
internal sealed record Operation(string Name, int Weight, Func<Draw, Seq<string>> Steps, bool IsFault = false)
{
    /// <summary>The start of a step of it that some version of Android has no meaning for.</summary>
    public string Needs { get; init; } = "";

    /// <summary>Whether a version has the command, where one without it would just print its usage.</summary>
    public Func<Dialect, bool> IsOffered { get; init; } = _ => true;

    public bool Suits(string android) =>
        Release.Of(android) is var release && IsOffered(release.Dialect) && release.Lacks(Needs.Split(' ').ToSeq()) is null;
}

/// <summary>The random arguments of one operation.</summary>
internal sealed class Draw(Dice dice, DeviceSpec device, App app)
{
    public DeviceSpec Device => device;

    public PackageName Package => app.Name;

    public string Apk => dice.Pick(app.Bases);

    /// <summary>An APK of some other package, if the device has one.</summary>
    public string? OtherApk => App.In(device).Where(other => other.Name != app.Name) is { IsEmpty: false } others
        ? dice.Pick(dice.Pick(others).Bases)
        : null;

    public (string Apk, string Name)? Split => app.Splits.IsEmpty ? null : dice.Pick(app.Splits);

    public int User => dice.Pick(device.Users);

    public string OneOf(params Seq<string> words) => dice.Pick(words);
}

/// <summary>The APKs of one package, by name.</summary>
internal sealed record App(PackageName Name, Seq<string> Bases, Seq<(string Apk, string Name)> Splits)
{
    /// <summary>Those with the most APKs first, since they can collide in the most ways.</summary>
    public static Seq<App> In(DeviceSpec device) => device.Apks
        .Where(apk => apk.File.Manifest is not null)
        .GroupBy(apk => apk.File.Manifest!.Package)
        .OrderByDescending(apks => apks.Count())
        .Select(apks => new App(
            apks.Key,
            apks.Where(apk => apk.File.Manifest!.Split is null).OrderBy(apk => apk.File.Manifest!.VersionCode).Select(apk => apk.Name).ToSeq(),
            apks.Where(apk => apk.File.Manifest!.Split is not null).Select(apk => (apk.Name, apk.File.Manifest!.Split!)).ToSeq()))
        .Where(app => !app.Bases.IsEmpty)
        .ToSeq();
}

/// <summary>All that a stress campaign draws from. A new step or fault joins in by adding a row.</summary>
internal static class Operations
{
    public static readonly Operation Update = new("update", 8, draw => [$"pm install -r {draw.Apk}"]);

    public static readonly Operation Uninstall = new("uninstall", 8, draw => [$"pm uninstall {draw.Package}"]);

    public static readonly Seq<Operation> Installs =
    [
        Update,
        new("install", 2, draw => [$"pm install {draw.Apk}"]),
        new("streamed install", 2, draw => [$"adb install -r {draw.Apk}"]),
        new("install with a flag", 3, draw => [$"pm install -r {draw.OneOf("-g", "-g", "-d", "--dont-kill")} {draw.Apk}"]),
        new("install for a user", 2, draw => [$"pm install -r --user {draw.User} {draw.Apk}"]),
        new("legacy install", 2, draw => [$"sim legacy-install -r {draw.Apk}"]) { Needs = "sim legacy-install" },
        new("multi-package install", 2, draw => [$"adb install-multi-package {draw.Apk} {draw.OtherApk}".Trim()]) { Needs = "adb install-multi-package" },
    ];

    public static readonly Seq<Operation> All =
    [
        .. Installs,
        Uninstall,
        new("uninstall keeping data", 2, draw => [$"pm uninstall -k {draw.Package}"]),
        new("uninstall for a user", 3, draw => [$"pm uninstall --user {draw.User} {draw.Package}"]),
        new("uninstall by dialog", 1, draw => [$"sim uninstall-dialog {draw.Package} ok"]),
        new("install with a split", 1, draw => draw.Split is { } split ? [$"adb install-multiple -r {draw.Apk} {split.Apk}"] : []),
        new("remove a split", 1, draw => draw.Split is { } split ? [$"pm uninstall {draw.Package} {split.Name}"] : []),
        new("session", 1, draw => ["pm install-create -r", $"pm install-write $SESSION base.apk {draw.Apk}", $"pm {draw.OneOf("install-commit", "install-abandon")} $SESSION"]),
        new("install existing", 1, draw => [$"sim install-existing {draw.Package} {draw.User}"]),
        new("move", 1, draw => draw.Device.Volumes.IsEmpty ? [] : [$"pm move-package {draw.Package} {draw.OneOf([.. draw.Device.Volumes, "internal"])}"]),
        new("clear", 2, draw => [$"pm clear {draw.Package}"]),
        new("reset profiles", 1, draw => [$"sim as root cmd package compile --reset {draw.Package}"]),
        new("launch", 4, draw => [$"sim launch {draw.Package}"]),
        new("write", 3, draw => [$"sim write {draw.OneOf("/data/data", "/sdcard/Android/data")}/{draw.Package}/files/draft"]),
        new("policy", 1, draw => [$"sim {draw.OneOf("block-uninstall", "device-admin")} {draw.Package} {draw.User}"]),
        new("suspend or disable", 1, draw => [$"pm {draw.OneOf("suspend", "disable-user", "enable")} {draw.Package}"]) { IsOffered = dialect => dialect.ChangesUserStates },
        new("wait", 1, _ => ["sleep 10"]),

        new("power cut", 3, _ => ["sim power-cut"], IsFault: true),
        new("reboot", 1, _ => ["adb reboot"], IsFault: true),
        new("container dies", 2, draw => [$"sim fail container {draw.OneOf("1", "1", "2", "4")}"], IsFault: true) { Needs = "sim fail container" },
        new("bind refused", 1, _ => ["sim fail bind 1"], IsFault: true) { Needs = "sim fail bind" },
        new("installd dies", 2, draw => [$"sim fail installd {draw.OneOf("1", "2")}"], IsFault: true),
        new("installd is slow", 1, draw => [$"sim slow installd {draw.OneOf("1", "11")} {draw.OneOf("dexopt", "rmpackagedir", "destroy_app_data")}"], IsFault: true),
        new("disk fills", 1, draw => [$"sim fill-disk {draw.OneOf("0", "1100K")}"], IsFault: true),
        new("card comes out", 1, draw => draw.Device.SdCard ? [$"sim media {draw.OneOf("unmount", "unmount", "mount")}"] : [], IsFault: true) { Needs = "sim media" },
    ];
}
