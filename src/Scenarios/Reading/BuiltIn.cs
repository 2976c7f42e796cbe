using System.Collections.Concurrent;
using PmsActors.Scenarios.Hocon;

namespace PmsActors.Scenarios;

/// <summary>The limits and default budgets of a search.</summary>
internal sealed record SearchSettings(int Deliveries, int SerialOrders, TimeSpan ExhaustiveFor, int SampledSchedules, TimeSpan StressFor, int PctPercent, int RecheckEvery);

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

    public static Scenario StressScenario(string? android = null) => ScenarioReader.Read(Read("stress"), "stress", android);

    public static Platform Platform(string android) => Platforms.GetOrAdd(android, version => ReadPlatform(Read($"devices/{version}").AsSection("")));

    private static Seq<string> Named(string folder) => typeof(BuiltIn).Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(folder, StringComparison.Ordinal)).Select(name => name[folder.Length..]).Order(StringComparer.Ordinal).ToSeq();

    private static HoconObject Read(string name)
    {
        using var reader = new StreamReader(typeof(BuiltIn).Assembly.GetManifestResourceStream(name)!);
        return HoconReader.ReadText(reader.ReadToEnd(), $"{name}.conf");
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
            new(Time("unbind"), Time("verification"), Time("settings-write"), Time("grants-write"), Time("slow-uninstall"), Time("installd-ping"), Time("session-age"), Time("fstrim")),
            new(Count("copy-attempts"), Count("sessions"), Count("users"), Count("installd-command"), Size("storage"), Size("full-bytes"), Size("low-bytes")));

        Seq<NamedApk> Apps(string key) => device.Child(key).Fields.Select(app => new NamedApk(app.Key, ApkDeclaration.Read(app.Value.AsSection(app.Key)))).ToSeq();
        PackageName Role(string key) => new(roles.Text(key)!);
        TimeSpan Time(string key) => timeouts.Duration(key)!.Value;
        int Count(string key) => limits.Number(key)!.Value;
        long Size(string key) => limits.Bytes(key)!.Value;
    }
}
