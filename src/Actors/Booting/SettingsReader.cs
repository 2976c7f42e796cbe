namespace PmsActors.Actors;

/// <summary>Android's Settings.readLPw: puts the registry together from files that may have been written at different moments.</summary>
internal static class SettingsReader
{
    public static RegistryState? StateIn(Folder disk, string path) => ((disk.Find(path) as FileNode)?.Content as SavedSettings)?.State;

    /// <param name="packages">What packages.xml holds. Null on a first boot.</param>
    public static RegistryState Read(RegistryState? packages, Folder disk, Seq<UserInfo> users, Platform platform)
    {
        packages ??= RegistryState.Empty;
        var restrictions = users.Select(user => (user.Id, State: StateIn(disk, Layout.Restrictions(user.Id)) ?? RegistryState.Empty));
        var runtimeGrants = users.Select(user => (user.Id, State: StateIn(disk, Layout.RuntimeGrants(user.Id)) ?? RegistryState.Empty));
        var state = new RegistryState
        {
            Users = users,
            Permissions = packages.Permissions,
            ToClean = packages.ToClean,
            Installers = packages.Installers,
            Renamed = packages.Renamed,
            Blocked = restrictions.SelectMany(file => file.State.Blocked.Where(block => block.User == file.Id)).ToSeq(),
            SharedUsers = platform.SharedUsers.Aggregate(
                packages.SharedUsers,
                (all, user) => all.With(user.Name, all[user.Name] ?? new(user.Name, user.AppId))),
            Libraries = platform.Libraries.Aggregate(default(Map<Provided>), (all, name) => all.With(name, new(By: null))),
            Hidden = packages.Hidden.Values.Aggregate(
                default(Map<PackageSetting>),
                (all, setting) => all.With(setting.Name.Value, Unparsed(setting))),
            Preferences = restrictions.SelectMany(file => file.State.Preferences.Where(preference => preference.User == file.Id)).ToSeq(),
        };

        foreach (var setting in packages.Settings.Values)
        {
            var states = restrictions.Select(file => file.State.Settings[setting.Name.Value]?[file.Id] ?? new(file.Id));
            var runtime = runtimeGrants.SelectMany(file => file.State.Grants[setting.Grantee]?.Runtime.Where(grant => grant.User == file.Id) ?? []);
            var grants = new Grants(packages.Grants[setting.Grantee]?.Install ?? [], runtime.ToSeq());
            state = state with
            {
                Settings = state.Settings.With(setting.Name.Value, Unparsed(setting) with { States = states }),
                Grants = state.Grants.With(setting.Grantee, grants == Grants.None ? null : grants),
            };
        }

        return state with { AppIds = AppIds.Around([.. state.Settings.Values.Select(setting => setting.AppId), .. state.SharedUsers.Values.Select(user => user.AppId)]) };
    }

    private static PackageSetting Unparsed(PackageSetting setting) => setting with { Parsed = null, IsActive = false, HeldWhenHidden = [] };
}
