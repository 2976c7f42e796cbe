namespace PmsActors.Actors;

/// <summary>The registry's state, as one block reads and changes it.</summary>
/// <param name="tracer">Set in a dry run.</param>
internal sealed class Tables(RegistryState state, Device device, TimeSpan now, Tracer? tracer = null)
{
    private RegistryState state = state;

    public Platform Platform => device.Platform;

    public DeviceSpec Spec => device.Spec;

    public TimeSpan Now => now;

    /// <summary>The files to write before the lock is let go.</summary>
    public Seq<SettingsWrite> Writes { get; private set; }

    public RegistryState All
    {
        get => Read("", state);
        set => Write("", value);
    }

    public Table<PackageSetting> Settings => new(this, "package", all => all.Settings, (all, map) => all with { Settings = map });

    public Table<PackageSetting> Hidden => new(this, "hidden", all => all.Hidden, (all, map) => all with { Hidden = map });

    public Table<SharedUser> SharedUsers => new(this, "shared user", all => all.SharedUsers, (all, map) => all with { SharedUsers = map });

    public Table<Permission> Permissions => new(this, "permission", all => all.Permissions, (all, map) => all with { Permissions = map });

    public Table<Grants> Grants => new(this, "grants", all => all.Grants, (all, map) => all with { Grants = map });

    public Table<Requesters> AppOps => new(this, "app op", all => all.AppOps, (all, map) => all with { AppOps = map });

    public Table<Provided> Authorities => new(this, "authority", all => all.Authorities, (all, map) => all with { Authorities = map });

    public Table<Provided> Libraries => new(this, "library", all => all.Libraries, (all, map) => all with { Libraries = map });

    public Table<Provided> ProtectedBroadcasts =>
        new(this, "protected", all => all.ProtectedBroadcasts, (all, map) => all with { ProtectedBroadcasts = map });

    public Table<Provided> Renamed => new(this, "renamed", all => all.Renamed, (all, map) => all with { Renamed = map });

    public Table<Freezing> Freezing => new(this, "freezing", all => all.Freezing, (all, map) => all with { Freezing = map });

    public Table<Standing> Standings => new(this, "standing", all => all.Standings, (all, map) => all with { Standings = map });

    public Seq<CleaningItem> ToClean
    {
        get => Read("cleaning", state.ToClean);
        set => Write("cleaning", ToClean == value ? state : state with { ToClean = value });
    }

    public Seq<UserInfo> Users
    {
        get => Read("users", state.Users);
        set => Write("users", state with { Users = value });
    }

    public Seq<UserId> UserIds => Read("users", state.UserIds);

    public Seq<Preference> Preferences
    {
        get => Read("preferences", state.Preferences);
        set => Write("preferences", Preferences == value ? state : state with { Preferences = value });
    }

    public Seq<PackageName> Installers
    {
        get => Read("installers", state.Installers);
        set => Write("installers", Installers == value ? state : state with { Installers = value });
    }

    public Seq<PackageName> KeepUninstalled
    {
        get => Read("keep", state.KeepUninstalled);
        set => Write("keep", state with { KeepUninstalled = value });
    }

    public Seq<UninstallBlock> Blocked
    {
        get => Read("blocked", state.Blocked);
        set => Write("blocked", Blocked == value ? state : state with { Blocked = value });
    }

    public ChangeLog Changes
    {
        get => Read("changes", state.Changes);
        set => Write("changes", state with { Changes = value });
    }

    public AppIds AppIds
    {
        get => Read("app ids", state.AppIds);
        set => Write("app ids", AppIds == value ? state : state with { AppIds = value });
    }

    public DelayedWrites Delayed
    {
        get => Read("delayed", state.Delayed);
        // Timers go off in the order they were set, so setting one commutes with nothing.
        set => Write("", Delayed == value ? state : state with { Delayed = value });
    }

    public bool MediaMounted
    {
        get => Read("media", state.MediaMounted);
        set => Write("media", state with { MediaMounted = value });
    }

    public PackageSetting? this[PackageName name] => Settings[name.Value];

    public void Put(PackageSetting setting) => Settings[setting.Name.Value] = setting;

    /// <summary>Changes a package's setting, if it has one.</summary>
    public void Change(PackageName name, Func<PackageSetting, PackageSetting> change)
    {
        if (this[name] is { } setting)
            Put(change(setting));
    }

    public void ChangeUser(UserId id, Func<UserInfo, UserInfo> change) => Users = Users.Select(user => user.Id == id ? change(user) : user);

    /// <summary>Android's Settings.writeLPr.</summary>
    public void SaveSettings()
    {
        Save(SettingsFiles.All, UserId.All);
        if (Delayed.GrantsFollowSettings)
            SaveGrantsLater();
    }

    public void SaveRestrictions(UserId user) => Save(SettingsFiles.Restrictions, user);

    public void Save(SettingsFiles files, UserId user)
    {
        // The lock is held across the write, so whatever comes next must wait for the disk.
        tracer?.Write("");
        Writes = Writes.Add(new(files, user, state));
    }

    /// <summary>Android's scheduleWriteSettingsLocked. A later request does not put off an earlier one.</summary>
    public void SaveSettingsLater() => Delayed = Delayed with { Settings = Delayed.Settings ?? now + Platform.Timeouts.SettingsWrite };

    /// <summary>Android's scheduleWritePackageRestrictionsLocked.</summary>
    public void SaveRestrictionsLater(UserId user) => Delayed = Delayed with
    {
        Restrictions = Delayed.Restrictions ?? now + Platform.Timeouts.SettingsWrite,
        DirtyUsers = UserIds.Where(id => user.Covers(id) || Delayed.DirtyUsers.Contains(id)),
    };

    public void SaveGrantsLater() => Delayed = Delayed with { Grants = Delayed.Grants ?? now + Platform.Timeouts.GrantsWrite };

    private T Read<T>(string key, T value)
    {
        tracer?.Read(key);
        return value;
    }

    private void Write(string key, RegistryState changed)
    {
        if (!ReferenceEquals(changed, state))
            tracer?.Write(key);
        state = changed;
    }

    /// <summary>The key is only worth building in a dry run.</summary>
    private string KeyOf(string table, string row) => tracer is null ? "" : $"{table}/{row}/";

    /// <summary>One map of the registry. Blocks that use different rows of it commute.</summary>
    internal sealed class Table<T>(Tables tables, string name, Func<RegistryState, Map<T>> get, Func<RegistryState, Map<T>, RegistryState> set)
        where T : class
    {
        public Map<T> Rows => tables.Read($"{name}/", get(tables.state));

        public T? this[string key]
        {
            get => tables.Read(tables.KeyOf(name, key), get(tables.state)[key]);
            set
            {
                if (!Equals(this[key], value))
                    tables.Write(tables.KeyOf(name, key), set(tables.state, get(tables.state).With(key, value)));
            }
        }
    }
}
