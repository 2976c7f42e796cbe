using System.Collections.Concurrent;
using PmsActors.Scenarios.Hocon;

namespace PmsActors.Scenarios;

/// <summary>The limits and default budgets of a search.</summary>
internal sealed record SearchSettings(
    int Deliveries, int SerialOrders, TimeSpan ExhaustiveFor, int SampledSchedules, TimeSpan StressFor, int PctPercent, int RecheckEvery);

/// <summary>The files under <c>hocon/</c>, which are compiled in.</summary>
internal static class BuiltIn
{
    private const string ScenarioFolder = "scenarios/";

    private static readonly Lazy<Section> Reference = new(() => Read("reference").AsSection(""));
    private static readonly ConcurrentDictionary<string, Platform> Platforms = new();

    public static SearchSettings Search => field ??= ReadSearch(Reference.Value.Child("search"));

    public static Seq<string> ScenarioNames => Named(ScenarioFolder);

    public static Seq<string> AndroidVersions => Named("devices/");

    public static Scenario Scenario(string name, string? android = null) => ScenarioReader.Read(Read(ScenarioFolder + name), name, android);

    /// <summary>The built-in scenarios that mean something on this version.</summary>
    public static Seq<Scenario> ScenariosOn(string android) =>
        ScenarioNames.Select(name => ScenarioReader.OnVersion(() => Scenario(name, android)).Scenario).OfType<Scenario>().ToSeq();

    public static Scenario StressScenario(string? android = null) => ScenarioReader.Read(Read("stress"), "stress", android);

    public static Platform Platform(string android) =>
        Platforms.GetOrAdd(android, version => ReadPlatform(ReadDevice(version)) with { Release = Release.Of(version) });

    private static Seq<string> Named(string folder) => typeof(BuiltIn).Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(folder, StringComparison.Ordinal)).Select(name => name[folder.Length..]).Order(StringComparer.Ordinal).ToSeq();

    private static HoconObject Read(string name) => HoconReader.ReadText(TextOf(name), $"{name}.conf");

    /// <summary>A version's file adds to the one that all versions share.</summary>
    private static Section ReadDevice(string version) =>
        HoconReader.ReadText($"{TextOf("device")}\n{TextOf($"devices/{version}")}", $"devices/{version}.conf").AsSection("");

    private static string TextOf(string name)
    {
        using var reader = new StreamReader(typeof(BuiltIn).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    private static SearchSettings ReadSearch(Section search) => new(
        search.Number("deliveries")!.Value,
        search.Number("serial-orders")!.Value,
        search.Duration("exhaustive-for")!.Value,
        search.Number("sampled-schedules")!.Value,
        search.Duration("stress-for")!.Value,
        search.Number("pct-percent")!.Value,
        search.Number("recheck-every")!.Value);

    private static Platform ReadPlatform(Section device)
    {
        var (roles, timeouts, limits) = (device.Child("roles"), Reference.Value.Child("timeouts"), Reference.Value.Child("limits"));
        return new(
            device.Number("sdk")!.Value,
            Apps("apps"),
            Apps("verifier-app")[0],
            device.Child("shared-users").Fields.Select(user => new BuiltInUser(user.Key, user.Value.AsNumber(user.Key))).ToSeq(),
            device.Texts("libraries"),
            device.Texts("gid-permissions"),
            device.Texts("shell-permissions"),
            new(Role("uninstaller"), Role("storage-manager"), Role("verifier")),
            new(Time("unbind"), Time("verification"), Time("settings-write"), Time("grants-write"),
                Time("slow-uninstall"), Time("installd-ping"), Time("session-age"), Time("fstrim"))
            {
                Integrity = Time("integrity"),
                NoKillDelete = Time("no-kill-delete"),
                NoKillResult = Time("no-kill-result"),
            },
            new(Count("copy-attempts"), Count("sessions"), Count("users"), Count("installd-command"), Size("storage"), Size("full-bytes"), Size("low-bytes"))
            {
                UntrustedSessions = Count("untrusted-sessions"),
            });

        Seq<NamedApk> Apps(string key) =>
            device.Child(key).Fields.Select(app => new NamedApk(app.Key, ApkDeclaration.Read(app.Value.AsSection(app.Key)))).ToSeq();
        PackageName Role(string key) => new(roles.Text(key)!);
        TimeSpan Time(string key) => timeouts.Duration(key)!.Value;
        int Count(string key) => device.Child("limits").Number(key) ?? limits.Number(key)!.Value;
        long Size(string key) => limits.Bytes(key)!.Value;
    }
}
