using PmsActors.Scenarios.Hocon;

namespace PmsActors.Scenarios;

/// <summary>Reads a scenario's <c>device</c> and <c>apks</c>.</summary>
internal static class DeviceReader
{
    private const int LongestName = 200, LastUser = 999;

    public static readonly Seq<(string Key, string Folder)> ImageKeys =
        [("priv-apps", Layout.PrivilegedApps), ("system-apps", "/system/app"), ("vendor-apps", "/vendor/app"), ("oem-apps", "/oem/app")];

    private static readonly Seq<string> Abis = ["arm64-v8a", "armeabi-v7a", "armeabi", "x86_64", "x86", "mips64", "mips"];

    /// <param name="android">The version to use in place of the scenario's.</param>
    public static DeviceSpec Read(Section scenario, string? android)
    {
        var device = scenario.Child("device").Only(
            ["android", "users", "build", .. ImageKeys.Select(image => image.Key), "verifier", "integrity", "abis", "volumes", "sd-card", "backups", "session-callbacks"]);
        var apks = scenario.Child("apks").Fields.Select(ReadApk).ToSeq();
        var names = apks.Select(apk => apk.Name).ToHashSet();
        var defaults = new DeviceSpec();
        var spec = new DeviceSpec
        {
            Android = Version(android ?? device.Text("android") ?? defaults.Android, android is null ? device["android"]?.Origin : null),
            Users = device["users"] is null ? defaults.Users : ReadUsers(device),
            Build = device.Choice<Build>("build") ?? defaults.Build,
            Verifier = device.Choice<VerifierHabit>("verifier") ?? defaults.Verifier,
            Integrity = device.Choice<VerifierHabit>("integrity") ?? defaults.Integrity,
            Abis = device["abis"] is null ? defaults.Abis
                : device.Names("abis", "ABI", Abis) is { IsEmpty: false } abis ? abis
                : throw device.Wrong("abis", "A device needs an ABI."),
            Apks = apks,
            SystemApps = ImageKeys.SelectMany(image => device.Names(image.Key, "APK", names).Select(name => new SystemApp(image.Folder, name))).ToSeq(),
            Volumes = device.List("volumes").Select(volume => PlainName(volume.AsText("volumes"), volume.Origin, "a volume")).Distinct().ToSeq(),
            SdCard = device.Flag("sd-card") ?? false,
            Backups = device.Texts("backups").Select(name => new PackageName(name)),
            SessionCallbacks = device.Flag("session-callbacks") ?? false,
        };
        return Release.Of(spec.Android).Lacks(spec) is var (key, reason)
            ? throw new BadInputException((device[key] ?? scenario[key])!.Origin, $"This has no meaning on Android {spec.Android}: {reason}.") { IsForOtherVersion = true }
            : spec;
    }

    /// <summary>A name that goes into a path, or that a step must be able to write without quotes.</summary>
    public static string PlainName(string name, Origin origin, string what) =>
        name is [not ('-' or '.'), ..] && name.Length <= LongestName
            && name.All(letter => char.IsLetterOrDigit(letter) || letter is '-' or '_' or '.' or '+')
            ? name
            : throw new BadInputException(
                origin,
                $"{Excerpt.Quoted(name)} cannot name {what}. Use up to {LongestName} letters, digits, dots, dashes and underscores.");

    private static NamedApk ReadApk(HoconField apk) =>
        new(PlainName(apk.Key, apk.Origin, "an APK"), ApkDeclaration.Read(apk.Value.AsSection($"apks.{apk.Key}")));

    private static string Version(string android, Origin? origin)
    {
        if (BuiltIn.AndroidVersions.Contains(android))
            return android;
        var cause = $"Android {Excerpt.Quoted(android)} is not modelled. The versions are {string.Join(", ", BuiltIn.AndroidVersions)}.";
        throw origin is { } place ? new BadInputException(place, cause) : new BadInputException(cause);
    }

    private static Seq<int> ReadUsers(Section device)
    {
        var users = device.List("users").Select(user => user.AsNumber("device.users")).Order().ToSeq();
        return users is [0, ..] && users[^1] <= LastUser && users.Distinct().Count() == users.Count
            ? users
            : throw device.Wrong("users", $"The users are different numbers from 0 to {LastUser}, and 0 is one of them.");
    }
}
