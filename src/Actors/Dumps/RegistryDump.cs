namespace PmsActors.Actors;

/// <param name="Topic">The word that asks <c>dumpsys package</c> for it alone.</param>
internal sealed record DumpSection(string Topic, string Title, IEnumerable<string> Lines)
{
    /// <summary>The two sections about compiling open with an empty line of their own.</summary>
    public string Text(bool forOnePackage) =>
        $"{(forOnePackage && Topic is "dexopt" or "compiler-stats" ? "\n" : "")}{Title}\n{string.Join('\n', Lines)}\n";
}

/// <summary>The sections of <c>dumpsys package</c>.</summary>
/// <param name="only">The package that was asked about, if any.</param>
internal sealed class RegistryDump(RegistryState state, PackageName? only, DeviceSpec device)
{
    public static readonly Seq<string> Topics =
        ["libraries", "resolvers", "preferred", "permissions", "providers", "keysets", "packages", "shared-users", "frozen", "installs", "dexopt", "compiler-stats"];

    private Seq<PackageSetting> Settings { get; } = Chosen(state.Settings, only);

    private IEnumerable<Package> Active => Settings.Select(setting => setting.Active).OfType<Package>();

    public IEnumerable<DumpSection> Sections() =>
    [
        new("libraries", "Libraries:", state.Libraries.Entries.Where(_ => only is null).Select(Library)),
        new("resolvers", "Activity Resolver Table:", Components(ComponentKind.Activity)),
        new("resolvers", "Receiver Resolver Table:", Components(ComponentKind.Receiver)),
        new("resolvers", "Service Resolver Table:", Components(ComponentKind.Service)),
        new("preferred", "Preferred Activities:", state.Preferences.Where(preference => Concerns(preference.Package)).Select(Preferred)),
        new("permissions", "Permissions:", state.Permissions.Values.Where(permission => Concerns(permission.Owner)).Select(Describe)),
        new("permissions", "AppOp Permissions:", state.AppOps.Entries.Where(_ => only is null).SelectMany(AppOpUsers)),
        new("providers", "Registered ContentProviders:", Components(ComponentKind.Provider)),
        new("providers", "ContentProvider Authorities:",
            state.Authorities.Entries.Where(entry => Concerns(entry.Value.By)).Select(entry => $"  [{entry.Key}]: {entry.Value.By}")),
        new("keysets", "Key Set Manager:", KeySets()),
        new("packages", "Packages:", Settings.SelectMany(setting => new PackageDump(setting, state, Release.Of(device.Android).Dialect).Lines())),
        new("packages", "Renamed packages:", state.Renamed.Entries.Where(entry => Concerns(entry.Value.By)).Select(entry => $"  {entry.Key} -> {entry.Value.By}")),
        new("packages", "Hidden system packages:", Chosen(state.Hidden, only).SelectMany(setting => new PackageDump(setting, state, Release.Of(device.Android).Dialect).Lines())),
        new("shared-users", "Shared users:", state.SharedUsers.Values.Where(user => only is null || user.Members.Contains(only.Value)).Select(Describe)),
        new("frozen", "Frozen packages:",
            only is null ? state.Freezing.Entries.Where(entry => entry.Value.Frozen).Select(entry => $"  {entry.Key}").DefaultIfEmpty("  (none)") : []),
        new("dexopt", "Dexopt state:", OrUnable(Active.SelectMany(Compiled))),
        new("compiler-stats", "Compiler stats:", OrUnable(Active.Select(package => $"  [{package.Name}]\n    (No recorded stats)"))),
    ];

    private static Seq<PackageSetting> Chosen(Map<PackageSetting> settings, PackageName? only) =>
        only is not { } name ? settings.Values.OrderBy(setting => ListCommands.JavaHash(setting.Name.Value)).ToSeq()
            : settings[name.Value] is { } one ? [one]
            : [];

    private bool Concerns(PackageName? package) => only is null || only == package;

    private IEnumerable<string> OrUnable(IEnumerable<string> lines) => lines.DefaultIfEmpty($"  Unable to find package: {only}");

    private IEnumerable<string> Components(ComponentKind kind) =>
        from package in Active
        from component in package.Manifest.Components
        where component.Kind == kind
        select $"  {Dumps.Hash(component.Name)} {Dumps.ShortName(package.Name, component.Name)}";

    private static IEnumerable<string> AppOpUsers((string Permission, Requesters Requesters) appOp) =>
        [$"  AppOp Permission {appOp.Permission}:", .. appOp.Requesters.Packages.Select(package => $"    {package}")];

    private Seq<string> KeySets()
    {
        var ids = Dumps.KeySets(state);
        return Settings.Select(setting => $"  [{setting.Name}]\n      Signing KeySets: {ids[setting.Signers]}");
    }

    private IEnumerable<string> Compiled(Package package) =>
        [$"  [{package.Name}]", $"    Instruction Set: {NativeLibraries.IsaOf(package.Abi ?? device.Abis[0])}", .. package.Paths.Select(path => $"      path: {path}")];

    private static string Library((string Name, Provided Provider) library) =>
        library.Provider.By is { } package
            ? $"  {library.Name} -> (apk) {package}"
            : $"  {library.Name} -> (jar) {Layout.Framework}/{library.Name}.jar";

    private static string Preferred(Preference preference) => preference.Activity is { } activity
        ? $"  User {preference.User}: {Dumps.ShortName(preference.Package, activity)}"
        : $"  User {preference.User}: default browser {preference.Package}";

    private static string Describe(Permission permission) =>
        $"  Permission [{permission.Declared.Name}] ({Dumps.Hash(permission.Declared.Name)}):\n    sourcePackage={permission.Owner}\n    prot={PackageDump.LevelOf(permission.Declared)}";

    private string Describe(SharedUser user) => string.Join('\n', [
        $"  SharedUser [{user.Name}] ({Dumps.Hash(user.Name)}):",
        $"    userId={user.AppId}",
        .. PackageDump.InstallGrants(state.Grants[SharedUser.GranteeOf(user.Name)]),
    ]);
}
