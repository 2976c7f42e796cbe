using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace PmsActors.Actors;

/// <summary>Renders the values on the disk as the text that Android's files hold.</summary>
internal static class FileText
{
    private static readonly XmlWriterSettings Indented = new() { Indent = true, IndentChars = "    ", NewLineChars = "\n", OmitXmlDeclaration = true, CheckCharacters = false };

    /// <summary>Null for a file that is not text.</summary>
    public static string? Of(FileNode file) => file.Content switch
    {
        string text => text,
        SavedSettings { File: SettingsFiles.Packages } saved => Render(Packages(saved.State)),
        SavedSettings { File: SettingsFiles.Restrictions } saved => Render(Restrictions(saved.State, saved.User)),
        SavedSettings { File: SettingsFiles.RuntimeGrants } saved => Render(RuntimeGrants(saved.State, saved.User)),
        SavedSettings saved => PackageList(saved.State),
        SavedSessions sessions => Render(new("sessions", sessions.ById.Values.Select(Session))),
        GlobalSettings global => Render(new("settings", Element("setting", ("name", "default_install_location"), ("value", global.InstallLocation)))),
        _ => file.Size == 0 ? "" : null,
    };

    private static XElement Packages(RegistryState state)
    {
        var keySets = Dumps.KeySets(state);
        return new(
            "packages",
            new XElement("permissions", state.Permissions.Values.Select(permission =>
                Element("item", ("name", permission.Declared.Name), ("package", permission.Owner), ("protection", (int)permission.Declared.Protection)))),
            state.Settings.Values.Select(setting => With(
                Package("package", setting),
                new XElement("sigs", new XAttribute("count", setting.Signers.Count), setting.Signers.Select(signer => Element("cert", ("key", signer)))),
                Granted("perms", setting.SharedUser is null ? state.Grants[setting.Grantee]?.Install : null),
                Element("proper-signing-keyset", ("identifier", keySets[setting.Signers])),
                setting.Children.Select(child => Element("child-package", ("name", child))))),
            state.Hidden.Values.Select(setting => Package("updated-package", setting)),
            state.SharedUsers.Values.Select(user =>
                With(Element("shared-user", ("name", user.Name), ("userId", user.AppId)), Granted("perms", state.Grants[SharedUser.GranteeOf(user.Name)]?.Install))),
            state.Renamed.Entries.Select(entry => Element("renamed-package", ("new", entry.Key), ("old", entry.Value.By))),
            state.ToClean.Select(item => Element("cleaning-package", ("name", item.Package), ("code", item.AndCode), ("user", item.User))),
            new XElement("keyset-settings", new XElement("keysets", keySets.Values.Select(id => Element("keyset", ("identifier", id))))));
    }

    private static XElement Package(string tag, PackageSetting setting) => Element(
        tag,
        ("name", setting.Name),
        ("codePath", setting.CodePath),
        ("nativeLibraryPath", $"{setting.CodePath}/lib"),
        ("primaryCpuAbi", setting.Abi),
        ("it", $"{Dumps.Millis(setting.FirstInstalled):x}"),
        ("ut", $"{Dumps.Millis(setting.LastUpdated):x}"),
        ("version", setting.Version),
        (setting.SharedUser is null ? "userId" : "sharedUserId", setting.AppId),
        ("installStatus", setting.IsComplete ? null : false),
        ("installer", setting.Installer),
        ("installInitiator", setting.Initiator),
        ("forceQueryable", setting.ForceQueryable ? true : null),
        ("isOrphaned", setting.IsOrphaned ? true : null),
        ("volumeUuid", setting.Volume),
        ("parentPackageName", setting.Parent));

    /// <summary>Android leaves out each attribute that has its default.</summary>
    private static XElement Restrictions(RegistryState state, UserId user)
    {
        var preferences = state.Preferences.Where(preference => preference.User == user);
        return new(
            "package-restrictions",
            state.Settings.Values.Select(setting => (setting.Name, State: setting[user])).Select(package => Element(
                "pkg",
                ("name", package.Name),
                ("ceDataInode", package.State.Inode == 0 ? null : package.State.Inode),
                ("inst", package.State.Installed ? null : false),
                ("stopped", package.State.Stopped ? true : null),
                ("nl", package.State.NotLaunched ? true : null),
                ("suspended", package.State.SuspendedBy.IsEmpty ? null : true),
                ("instant-app", package.State.Instant ? true : null),
                ("enabled", package.State.Enabled == EnabledState.Default ? null : (int)package.State.Enabled),
                ("install-reason", package.State.InstallReason == 0 ? null : package.State.InstallReason),
                ("blockUninstall", package.State.BlocksUninstall ? true : null),
                ("domainVerificationStatus", package.State.AppLink == AppLink.Undefined ? null : (int)package.State.AppLink))),
            new XElement("preferred-activities", preferences.Where(chosen => chosen.Activity is not null)
                .Select(chosen => Element("item", ("name", Dumps.ShortName(chosen.Package, chosen.Activity!)), ("always", true)))),
            state.Blocked.Where(block => block.User == user) is { IsEmpty: false } blocks
                ? new XElement("block-uninstall-packages", blocks.Select(block => Element("block-uninstall", ("packageName", block.Package))))
                : null,
            new XElement("default-apps", preferences.Where(chosen => chosen.Activity is null).Select(chosen => Element("default-browser", ("packageName", chosen.Package)))));
    }

    private static XElement RuntimeGrants(RegistryState state, UserId user) => new(
        "runtime-permissions",
        from setting in state.Settings.Values.DistinctBy(setting => setting.Grantee)
        let granted = Granted(
            setting.SharedUser is null ? "pkg" : "shared-user",
            state.Grants[setting.Grantee]?.Runtime.Where(grant => grant.User == user).Select(grant => grant.Permission))
        where granted is not null
        select With(granted, new XAttribute("name", setting.SharedUser ?? setting.Name.Value)));

    private static string PackageList(RegistryState state) => string.Concat(
        from setting in state.Settings.Values
        where setting.Parsed is not null && setting.Name != PackageName.Android
        let data = Layout.Data(DataArea.CredentialEncrypted, setting.Volume, UserId.System, setting.Name)
        select $"{setting.Name} {setting.AppId} {(setting.Parsed!.Manifest.Debuggable ? 1 : 0)} {data} default none\n");

    private static XElement Session(SavedSession session) => Element(
        "session",
        ("sessionId", session.Info.Id),
        ("userId", session.Info.Params.User),
        ("installerPackageName", session.Info.Params.Installer),
        ("installerUid", session.Info.Owner),
        ("createdMillis", Dumps.Millis(session.Info.Created)),
        ("sessionStageDir", session.Info.Stage),
        ("prepared", session.Stage >= SessionStage.Prepared),
        ("sealed", session.Stage == SessionStage.Sealed),
        ("installFlags", (int)session.Info.Params.Options));

    private static XElement? Granted(string tag, Seq<string>? permissions) =>
        permissions is { IsEmpty: false } names
            ? new(tag, names.Select(name => Element("item", ("name", name), ("granted", true), ("flags", 0))))
            : null;

    private static XElement Element(string tag, params Seq<(string Name, object? Value)> attributes) =>
        new(tag, attributes.Where(attribute => attribute.Value is not null).Select(attribute => new XAttribute(attribute.Name, attribute.Value!)));

    private static XElement With(XElement element, params object?[] content)
    {
        element.Add(content);
        return element;
    }

    private static string Render(XElement root)
    {
        var text = new StringBuilder("<?xml version='1.0' encoding='utf-8' standalone='yes' ?>\n");
        using (var writer = XmlWriter.Create(text, Indented))
            root.Save(writer);
        return text.Append('\n').ToString();
    }
}
