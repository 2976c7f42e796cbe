namespace PmsActors.Actors;

/// <summary>The file systems, as one operation sees and changes them.</summary>
/// <param name="tracer">Set in a dry run.</param>
internal sealed class Files(DiskState state, DeviceLimits limits, Tracer? tracer = null)
{
    private const int LongestName = 255;

    public DiskState State { get; private set; } = state;

    /// <summary>The node with everything below it.</summary>
    public Node? this[string path]
    {
        get
        {
            tracer?.Read(path + "/");
            return State.Root.Find(path);
        }
    }

    /// <summary>The node alone. Do not look inside it: a change there would not count as a race with this.</summary>
    public Node? Stat(string path)
    {
        tracer?.Read(path + "/\0");
        return State.Root.Find(path);
    }

    public Seq<string> Names(string folder) => this[folder] is Folder found ? found.Children.Keys.ToSeq() : [];

    /// <summary>Creates or replaces a node. False when its folder is missing.</summary>
    public bool Put(string path, Node? node)
    {
        var fits = path.Length - path.LastIndexOf('/') - 1 <= LongestName;
        if (!fits || State.Root.WithAt(path, node) is not { } root)
        {
            tracer?.Read(path + "/\0");
            return false;
        }

        tracer?.Write(path + "/");
        State = State with { Root = root };
        return true;
    }

    /// <summary>Replaces a file that holds many independent parts, changing only the one named.</summary>
    public void PutPart(string path, string part, Func<object?, object> change)
    {
        tracer?.Write($"{path}/{part}/");
        var content = change((State.Root.Find(path) as FileNode)?.Content);
        State = State with { Root = State.Root.WithAt(path, new FileNode(0, content)) ?? State.Root };
    }

    /// <summary>Removes a node with everything below it. False when there was none.</summary>
    public bool Remove(string path) => Stat(path) is not null && Put(path, null);

    public bool Move(string from, string to) => this[from] is { } node && Put(to, node) && Put(from, null);

    public bool MakeFolders(string path) => Stat(path) switch
    {
        null => MakeFolders(Layout.ParentOf(path)) && Put(path, Folder.Empty),
        var node => node is Folder,
    };

    public long Free(string? volume)
    {
        tracer?.Read("capacity");
        return State.Capacities.Find(capacity => capacity.Volume == volume) is { } filled
            ? Math.Max(0, filled.Bytes - (this[Layout.Root(volume)]?.Size ?? 0))
            : limits.Storage;
    }

    public bool HasRoom(string path, long bytes) => bytes <= 0 || bytes <= Free(Layout.IsContainer(path) ? Layout.SdCard : Layout.VolumeOf(path));

    public void LeaveFree(string? volume, long bytes)
    {
        tracer?.Write("capacity");
        var used = this[Layout.Root(volume)]?.Size ?? 0;
        State = State with { Capacities = State.Capacities.Where(capacity => capacity.Volume != volume).Add(new(volume, used + bytes)) };
    }

    public void Keep(Keepsake file)
    {
        tracer?.Write($"keepsakes of {file.Package}/");
        State = State with { Keepsakes = State.Keepsakes.Including(file) };
    }

    /// <summary>Notes that somebody asked for these files to go, so that they will not count as lost.</summary>
    public void Release(PackageName package, UserId user, DataArea areas, string below = "")
    {
        tracer?.Read($"keepsakes of {package}/");
        if (State.Keepsakes.IsEmpty || !State.Keepsakes.Any(IsReleased))
            return;
        tracer?.Write($"keepsakes of {package}/");
        State = State with { Keepsakes = State.Keepsakes.Where(file => !IsReleased(file)) };

        bool IsReleased(Keepsake file) => file.Package == package && (file.User == user || file.Area == DataArea.Obb) && areas.HasFlag(file.Area)
            && (below is "" || $"{file.Rest}/".StartsWith($"{below}/", StringComparison.Ordinal));
    }
}
