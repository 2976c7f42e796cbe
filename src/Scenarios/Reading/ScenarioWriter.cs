using System.Text;
using System.Text.Json;

namespace PmsActors.Scenarios;

/// <summary>Writes a scenario as a file that <see cref="ScenarioReader"/> reads back. A real APK becomes a declared one with the same manifest.</summary>
internal static class ScenarioWriter
{
    private const int LongestLine = 160;

    public static string Write(Scenario scenario)
    {
        var text = new StringBuilder();
        if (scenario.Title is { } title)
            text.Append("title = ").Append(Quote(title)).Append("\n\n");
        Block("device {", DeviceKeys(scenario.Device), "}");
        Block("apks {", scenario.Device.Apks.Where(apk => apk.File.Manifest is not null).Select(apk => $"{Quote(apk.Name)} {{ {string.Join(", ", ApkKeys(apk.File))} }}"), "}");
        Block("setup = [", scenario.Setup.Select(StepText), "]");
        Block("clients {", scenario.Clients.Select(client => $"{Quote(client.Name)} = {StepList(client.Steps.Select(StepText))}"), "}");
        Block("finally = [", scenario.Finally.Select(StepText), "]");
        return text.Append("expect.violations = ").Append(List(scenario.ExpectedViolations)).Append('\n').ToString();

        void Block(string open, IEnumerable<string> lines, string close)
        {
            if (lines.Any())
                text.Append(open).Append('\n').AppendJoin("", lines.Select(line => $"  {line}\n")).Append(close).Append("\n\n");
        }
    }

    private static IEnumerable<string> DeviceKeys(DeviceSpec device)
    {
        var defaults = new DeviceSpec();
        return Present([
            $"android = {Quote(device.Android)}",
            device.Users == defaults.Users ? null : $"users = {device.Users}",
            Choice("build", device.Build, defaults.Build),
            Choice("verifier", device.Verifier, defaults.Verifier),
            Choice("integrity", device.Integrity, defaults.Integrity),
            device.Abis == defaults.Abis ? null : Texts("abis", device.Abis),
            .. DeviceReader.ImageKeys.Select(
                image => Texts(image.Key, device.SystemApps.Where(app => app.Folder == image.Folder).Select(app => app.Name))),
            Texts("volumes", device.Volumes),
            Flag("sd-card", device.SdCard, usually: false),
            Texts("backups", device.Backups.Select(package => package.Value)),
            Flag("session-callbacks", device.SessionCallbacks, usually: false),
        ]);
    }

    private static IEnumerable<string> ApkKeys(ApkFile apk) => Present([
        .. ManifestKeys(apk.Manifest!),
        apk.Signers is [ApkDeclaration.DefaultKey] or [] ? null : $"key = {Quote(string.Join('+', apk.Signers))}",
        Choice("signing", SchemeOf(apk.Signing), SigningScheme.Both),
        Texts("abis", apk.Abis),
        apk.Size == ApkDeclaration.DefaultSize ? null : $"size = {apk.Size}",
        apk.Manifest!.Children.IsEmpty
            ? null
            : $"children = {List(apk.Manifest.Children.Select(child => $"{{ {string.Join(", ", ManifestKeys(child))} }}"))}",
    ]);

    private static IEnumerable<string> ManifestKeys(Manifest manifest) => Present([
        $"package = {manifest.Package}",
        $"version = {manifest.VersionCode}",
        manifest.VersionName is { } name && name != $"{manifest.VersionCode}.0" ? $"version-name = {Quote(name)}" : null,
        manifest.Split is { } split ? $"split = {Quote(split)}" : null,
        manifest.MinSdk == ApkDeclaration.DefaultMinSdk ? null : $"min-sdk = {manifest.MinSdk}",
        manifest.TargetSdk == ApkDeclaration.DefaultTargetSdk ? null : $"target-sdk = {manifest.TargetSdk}",
        manifest.SharedUser is { } shared ? $"shared-user = {Quote(shared)}" : null,
        Choice("install-location", manifest.InstallLocation, LocationPreference.Unspecified),
        Flag("core-app", manifest.CoreApp, usually: false),
        Flag("debuggable", manifest.Debuggable, usually: false),
        Flag("test-only", manifest.TestOnly, usually: false),
        Flag("allow-backup", manifest.AllowBackup, usually: true),
        Flag("has-code", manifest.HasCode, usually: true),
        Flag("multi-arch", manifest.MultiArch, usually: false),
        .. ApkDeclaration.ComponentKeys.Select(
            kind => Texts(kind.Key, manifest.Components.Where(component => component.Kind == kind.Kind).Select(component => component.Name))),
        Texts("authorities", manifest.Components.SelectMany(component => component.Authorities).ToSeq()),
        manifest.DeclaresPermissions.IsEmpty ? null : $"declares-permissions = {List(manifest.DeclaresPermissions.Select(PermissionText))}",
        Texts("uses-permissions", manifest.UsesPermissions),
        Texts("declares-libraries", manifest.DeclaresLibraries),
        Texts("uses-libraries", manifest.UsesLibraries),
        Texts("optional-libraries", manifest.OptionalLibraries),
        Flag("split-required", manifest.SplitRequired, usually: false),
        Texts("original-packages", manifest.OriginalPackages.Select(package => package.Value)),
        Texts("queries", manifest.Queries.Select(package => package.Value)),
        Texts("web-domains", manifest.WebDomains),
        Texts("protected-broadcasts", manifest.ProtectedBroadcasts),
    ]);

    private static SigningScheme SchemeOf(Signing signing) => signing switch
    {
        { V2Defect: not null } => SigningScheme.Tampered,
        { V1.IsEmpty: true, V2.IsEmpty: true } => signing.HasJarManifest ? SigningScheme.Unsigned : SigningScheme.Bare,
        { V1.IsEmpty: true } => SigningScheme.V2,
        { V2.IsEmpty: true } => SigningScheme.V1,
        _ => SigningScheme.Both,
    };

    private static string PermissionText(DeclaredPermission permission) => Braced([
        $"name = {Quote(permission.Name)}",
        Choice("protection", permission.Protection, Protection.Normal),
        Flag("app-op", permission.AppOp, usually: false),
        Flag("development", permission.Development, usually: false),
        Flag("restricted", permission.Restricted, usually: false),
    ]);

    private static string StepText(ScenarioStep step) => step == new ScenarioStep(step.Run) ? Quote(step.Run) : Braced([
        $"run = {Quote(step.Run)}",
        step.Stdout is { } stdout ? $"stdout = {Quote(stdout)}" : null,
        step.Stderr is { } stderr ? $"stderr = {Quote(stderr)}" : null,
        step.Exit is { } exit ? $"exit = {exit}" : null,
    ]);

    private static string? Choice<T>(string key, T value, T usually) where T : struct, Enum =>
        value.Equals(usually) ? null : $"{key} = {JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString())}";

    private static string? Flag(string key, bool value, bool usually) => value == usually ? null : $"{key} = {(value ? "true" : "false")}";

    private static string? Texts(string key, Seq<string> values) => values.IsEmpty ? null : $"{key} = {List(values.Select(Quote))}";

    private static string StepList(Seq<string> steps) =>
        List(steps) is { Length: <= LongestLine } line ? line : $"[\n{string.Concat(steps.Select(step => $"    {step}\n"))}  ]";

    private static string List(IEnumerable<string> items) => $"[{string.Join(", ", items)}]";

    private static string Braced(IEnumerable<string?> keys) => $"{{ {string.Join(", ", Present(keys))} }}";

    private static IEnumerable<string> Present(IEnumerable<string?> keys) => keys.OfType<string>();

    private static string Quote(string text) => JsonSerializer.Serialize(text, Json.Options);
}
