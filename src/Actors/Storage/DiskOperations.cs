namespace PmsActors.Actors;

internal sealed record Read(string Path) : DiskOperation<Node?>
{
    public override Node? Run(Files files) => files[Path.TrimEnd('/')];
}

internal sealed record Exists(string Path) : DiskOperation<bool>
{
    public override bool Run(Files files) => files.Stat(Path) is not null;
}

/// <summary>Answers with the error, as <c>strerror</c> words it, or null.</summary>
internal sealed record Write(string Path, Node Node, bool WithFolders = false) : DiskOperation<Errno?>
{
    public override Errno? Run(Files files)
    {
        if (!files.HasRoom(Path, Node.Size - (files.Stat(Path) as FileNode)?.Size ?? Node.Size))
            return Errno.NoSpace;
        if (WithFolders)
            files.MakeFolders(Layout.ParentOf(Path));
        return Node is FileNode && files.Stat(Path) is Folder ? Errno.IsFolder : files.Put(Path, Node) ? null : Errno.NoEntry;
    }
}

/// <summary>Why a system call failed.</summary>
internal sealed record Errno(string Name, string Text) : IBrief
{
    public static readonly Errno NoEntry = new("ENOENT", "No such file or directory"), NoSpace = new("ENOSPC", "No space left on device");
    public static readonly Errno IsFolder = new("EISDIR", "Is a directory"), Denied = new("EACCES", "Permission denied");

    public override string ToString() => $"{Name} ({Text})";
}

internal sealed record MakeFolders(string Path) : DiskOperation<bool>
{
    public override bool Run(Files files) => files.MakeFolders(Path);
}

internal sealed record Rename(string From, string To) : DiskOperation<bool>
{
    public override bool Run(Files files) => files.Move(From, To);
}

/// <summary>Java's File.delete, which leaves a folder that is not empty.</summary>
internal sealed record Delete(string Path) : DiskOperation<bool>
{
    public override bool Run(Files files) => files[Path] is FileNode or Folder { Children.IsEmpty: true } && files.Remove(Path);
}

/// <summary>Removes a tree that somebody asked to be rid of.</summary>
internal sealed record DeleteTree(string Path) : DiskOperation<bool>
{
    public override bool Run(Files files)
    {
        if (Layout.OwnerOf(Path) is { } owner)
            files.Release(owner.Package, owner.User, owner.Area, owner.Rest);
        return files.Remove(Path);
    }
}

/// <summary>Gives a stage the lowest free name of the form NAME-N, and answers with its new path: Android's getNextCodePath and rename.</summary>
internal sealed record RenameToNextCodePath(string Stage, PackageName Package) : DiskOperation<string?>
{
    public override string? Run(Files files)
    {
        for (var suffix = 1; ; suffix++)
        {
            var path = $"{Layout.ParentOf(Stage)}/{Package.Value}-{suffix}";
            if (files.Stat(path) is null)
                return files.Move(Stage, path) ? path : null;
        }
    }
}

internal sealed record FreeSpace(string? Volume) : DiskOperation<long>
{
    public override long Run(Files files) => files.Free(Volume);
}

internal sealed record FillVolume(string? Volume, long Free) : DiskOperation<Done>
{
    public override Done Run(Files files)
    {
        files.LeaveFree(Volume, Free);
        return Done.Value;
    }
}

/// <summary>An app writes a file. It may create folders inside its data folder, but only installd creates that one.</summary>
/// <param name="Uid">Null on external storage, which has no owners.</param>
internal sealed record WriteAsApp(Keepsake File, string? Volume, int? Uid, long Size) : DiskOperation<Errno?>
{
    public override Errno? Run(Files files)
    {
        var home = files.Stat(Layout.Data(File.Area, Volume, File.User, File.Package)) as Folder;
        if (Uid is not null && home?.Owner != Uid)
            return home is null ? Errno.NoEntry : Errno.Denied;
        if (new Write(File.PathOn(Volume), new FileNode(Size), WithFolders: true).Run(files) is { } error)
            return error;
        // Caches are there to be cleared.
        if (File.Rest.Split('/')[0] is not ("cache" or "code_cache"))
            files.Keep(File);
        return null;
    }
}

/// <summary>The keystore daemon's clearUid.</summary>
internal sealed record ClearKeystore(UserId User, int AppId) : DiskOperation<Done>
{
    public override Done Run(Files files)
    {
        foreach (var key in files.Names(Layout.Keystore(User)))
            if (key.StartsWith($"{User.UidOf(AppId)}_", StringComparison.Ordinal))
                files.Remove($"{Layout.Keystore(User)}/{key}");
        return Done.Value;
    }
}
