namespace PmsActors.Actors;

/// <summary>The actors of one device, and the facts about it that never change while it runs.</summary>
internal sealed class Device
{
    private readonly Runtime runtime;
    private readonly Member disk, registry, activityManager, users, systemServer, adbd, sessions;
    private Dictionary<string, ApkFile> apks = [];

    public Device(Runtime runtime, Platform platform)
    {
        (this.runtime, Platform) = (runtime, platform);
        disk = runtime.Spawn("Disk", member => new Disk(member, this));
        registry = runtime.Spawn("PackageRegistry", member => new PackageRegistry(member, this));
        sessions = runtime.Spawn("SessionTable", member => new SessionTable(member, platform.Limits));
        activityManager = runtime.Spawn("ActivityManager", member => new ActivityManager(member, this));
        users = runtime.Spawn("UserManager", member => new UserManager(member, platform.Limits.Users));
        systemServer = runtime.Spawn("SystemServer", member => new SystemServer(member, this));
        adbd = runtime.Spawn("adbd", member => new Adbd(member, this));
        Installer = runtime.Spawn("PackageInstaller", member => new PackageInstaller(member, this)).Ref;
        Handler = runtime.Spawn("PackageHandler", member => new PackageHandler(member, this)).Ref;
        InstallLock = runtime.Spawn("InstallLock", member => new InstallLock(member)).Ref;
        Installd = runtime.Spawn("installd", member => new Installd(member, this)).Ref;
        Container = runtime.Spawn("DefaultContainerService", member => new DefaultContainerService(member, this)).Ref;
        Cleaner = runtime.Spawn("Cleaner", member => new Cleaner(member, this)).Ref;
        ActivityHandler = runtime.Spawn("ActivityHandler", member => new ActivityHandler(member, this)).Ref;
        DevicePolicy = runtime.Spawn("DevicePolicy", member => new DevicePolicy(member)).Ref;
        Logcat = runtime.Spawn("logd", member => new Logcat(member)).Ref;
        Io = runtime.Spawn("IoThread", member => new IoThread(member, this)).Ref;
        Coin = Simulation.Coin.Mint(runtime);
    }

    public Platform Platform { get; }

    public DeviceSpec Spec { get; private set; } = new();

    public IActorRef Disk => disk.Ref;

    public IActorRef Registry => registry.Ref;

    public IActorRef Sessions => sessions.Ref;

    public IActorRef ActivityManager => activityManager.Ref;

    public IActorRef UserManager => users.Ref;

    public IActorRef SystemServer => systemServer.Ref;

    public IActorRef Adbd => adbd.Ref;

    public IActorRef Installer { get; }

    public IActorRef Handler { get; }

    public IActorRef InstallLock { get; }

    public IActorRef Installd { get; }

    public IActorRef Container { get; }

    public IActorRef Cleaner { get; }

    public IActorRef ActivityHandler { get; }

    public IActorRef DevicePolicy { get; }

    public IActorRef Logcat { get; }

    public IActorRef Io { get; }

    public IActorRef Coin { get; }

    /// <summary>What the actors remember. Ask only when the runtime has settled.</summary>
    public DeviceState State => new(
        MemoryOf<RegistryState>(registry),
        MemoryOf<DiskState>(disk),
        MemoryOf<Activity>(activityManager),
        MemoryOf<Transcript>(adbd),
        MemoryOf<OpenSessions>(sessions));

    /// <summary>Makes this the device that the spec describes, before its actors are given a state that belongs to it.</summary>
    public void Become(DeviceSpec spec)
    {
        if (ReferenceEquals(spec, Spec))
            return;
        (Spec, apks) = (spec, spec.Apks.ToDictionary(apk => apk.Name, apk => apk.File));
    }

    /// <summary>Writes the factory image and starts the first boot.</summary>
    public void SwitchOn()
    {
        disk.Looper.Memory = FactoryImage.Of(this);
        users.Looper.Memory = new UserTable(Spec.Users.Select(id => new UserInfo(new(id), id == 0 ? "Owner" : $"user{id}", Running: true)));
        runtime.Start((systemServer, new PowerOn()));
    }

    /// <summary>Starts these clients at the same moment.</summary>
    public void Start(params Seq<Script> scripts) => runtime.Start((adbd, new RunScripts(scripts)));

    /// <summary>Records the steps that still wait as hung, and stops their clients. Nothing can answer them any more.</summary>
    public void GiveUpOnClients()
    {
        foreach (var client in runtime.Parked().Select(member => member.Looper).OfType<Client>())
            client.Abandon();
        runtime.Start((adbd, new GiveUp()));
    }

    public ApkFile? Apk(string name) => apks.GetValueOrDefault(name);

    public IActorRef Client(string name) => runtime.Spawn($"client {name}", this, static (member, device) => new Client(member, device)).Ref;

    public IActorRef Session(SessionId id) =>
        runtime.Spawn($"session {id.Value}", this, static (member, device) => new InstallSession(member, device)).Ref;

    /// <summary>The verifier app works on each request apart, so it may answer them in any order.</summary>
    public IActorRef Verifier(int id) => runtime.Spawn($"verifier {id}", this, static (member, device) => new Verifier(member, device)).Ref;

    public IActorRef BackupManager() => runtime.Spawn("BackupManager", this, static (member, device) => new BackupManager(member, device)).Ref;

    public IActorRef IntegrityManager() =>
        runtime.Spawn("IntegrityManager", this, static (member, device) => new IntegrityManager(member, device)).Ref;

    public IActorRef RollbackManager() => runtime.Spawn("RollbackManager", this, static (member, device) => new RollbackManager(member, device)).Ref;

    public IActorRef UserRemover(UserId user) =>
        runtime.Spawn($"remover of user {user}", this, static (member, device) => new UserRemover(member, device)).Ref;

    public IActorRef Uninstaller(Ticket ticket) =>
        runtime.Spawn($"uninstaller of {ticket.Client}", this, static (member, device) => new Uninstaller(member, device)).Ref;

    public IActorRef AddressOf(RemoteObserver observer) => runtime[observer.Actor].Ref;

    private static T MemoryOf<T>(Member member) => (T)member.Looper.Memory!;
}

/// <summary>The whole device at a moment of rest.</summary>
internal sealed record DeviceState(RegistryState Registry, DiskState Disk, Activity Activity, Transcript Transcript, OpenSessions Sessions);
