namespace PmsActors.Actors;

/// <summary>One app's data for one user, as installd's commands name it.</summary>
internal readonly record struct AppDataId(string? Volume, PackageName Package, UserId User) : IBrief
{
    public string Folder(DataArea area) => Layout.Data(area, Volume, User, Package);

    public override string ToString() => $"{Volume ?? "!"} {Package.Value} {User.Value}";
}

/// <summary>Fails on a folder that belongs to another uid, and leaves it as it is.</summary>
/// <param name="Inode">What the file system will number a new folder.</param>
internal sealed record CreateAppData(AppDataId Data, int AppId, int TargetSdk, long Inode) : InstalldCommand<bool>
{
    public override string Line => $"create_app_data {Data} 3 {AppId} default {TargetSdk}";

    public override bool Run(Files files)
    {
        var uid = Data.User.UidOf(AppId);
        foreach (var area in Layout.InternalAreas)
        {
            var path = Data.Folder(area);
            var existing = files.Stat(path) as Folder;
            if (existing is null ? !files.MakeFolders(Layout.ParentOf(path))
                || !files.Put(path, new Folder(default, 0, uid, Inode)) : existing.Owner != uid)
                return false;
        }

        return true;
    }
}

internal sealed record GetAppDataInode(AppDataId Data) : InstalldCommand<long>
{
    public override string Line => $"get_app_data_inode {Data} 2";

    public override long Run(Files files) => (files.Stat(Data.Folder(DataArea.CredentialEncrypted)) as Folder)?.Inode ?? 0;
}

/// <param name="Asked">The areas that the request behind this command wants emptied, now or by what follows it.</param>
internal sealed record DestroyAppData(AppDataId Data, long Inode, DataArea Asked, DataArea Areas = DataArea.Internal) : InstalldCommand<bool>
{
    public override string Line => $"destroy_app_data {Data} {(int)Areas} {Inode}";

    public override bool Run(Files files)
    {
        files.Release(Data.Package, Data.User, Asked);
        foreach (var area in Layout.AllAreas)
            if (Areas.HasFlag(area) && (area != DataArea.Obb || Data.User == UserId.System))
                files.Remove(Data.Folder(area));
        return true;
    }
}

internal sealed record ClearAppData(AppDataId Data, long Inode, bool CodeCacheOnly, DataArea Areas = DataArea.Internal) : InstalldCommand<bool>
{
    public override string Line => $"clear_app_data {Data} {(int)Areas | (CodeCacheOnly ? 512 : 0)} {Inode}";

    public override bool Run(Files files)
    {
        if (!CodeCacheOnly)
            files.Release(Data.Package, Data.User, Areas);
        foreach (var area in Layout.AllAreas.Where(area => Areas.HasFlag(area)))
        {
            var folder = CodeCacheOnly ? $"{Data.Folder(area)}/code_cache" : Data.Folder(area);
            foreach (var name in files.Names(folder))
                files.Remove($"{folder}/{name}");
        }

        return true;
    }
}

/// <summary>Gives a 32-bit app the <c>lib</c> link in its data folder that old apps expect.</summary>
internal sealed record LinkLibraries(AppDataId Data, string Libraries) : InstalldCommand<bool>
{
    public override string Line => $"linklib {Optional(Data.Volume)} {Data.Package} {Libraries} {Data.User}";

    public override bool Run(Files files) => files.Put($"{Data.Folder(DataArea.CredentialEncrypted)}/lib", new FileNode(0, Libraries));
}

/// <param name="Users">Installd finds these by itself.</param>
internal sealed record RemoveProfiles(PackageName Package, Seq<UserId> Users, bool Destroy) : InstalldCommand<bool>
{
    public override string Line => $"{(Destroy ? "destroy" : "clear")}_app_profiles {Package.Value}";

    public override bool Run(Files files)
    {
        foreach (var folder in Users.Select(user => $"{Layout.Profiles(user)}/{Package.Value}").Add(Layout.ReferenceProfile(Package)))
        {
            if (Destroy)
                files.Remove(folder);
            else if (files.Stat($"{folder}/primary.prof") is not null)
                files.Put($"{folder}/primary.prof", FileNode.Empty);
        }

        return true;
    }
}

internal sealed record DestroyUserData(string? Volume, UserId User) : InstalldCommand<bool>
{
    public override string Line => $"destroy_user_data {Optional(Volume)} {User} 3";

    public override bool Run(Files files)
    {
        foreach (var package in files.Names(Layout.Data(DataArea.CredentialEncrypted, Volume, User)))
            files.Release(new(package), User, DataArea.All & ~DataArea.Obb);
        foreach (var folder in Layout.InternalAreas.Select(area => Layout.Data(area, Volume, User)))
            files.Remove(folder);
        if (Volume is null)
            foreach (var folder in new[] { Layout.External(User), Layout.Profiles(User), Layout.Keystore(User) })
                files.Remove(folder);
        return true;
    }
}

/// <summary>Deletes apps' cache files until this many bytes are free, and fails if that is not enough.</summary>
internal sealed record FreeCache(string? Volume, long Bytes) : InstalldCommand<bool>
{
    public override string Line => $"freecache {Optional(Volume)} {Bytes}";

    public override bool Run(Files files)
    {
        if (files.Free(Volume) >= Bytes)
            return true;
        var users = $"{Layout.Root(Volume)}/user";
        var cached = from user in files.Names(users)
                     from package in files.Names($"{users}/{user}")
                     from name in files.Names($"{users}/{user}/{package}/cache")
                     select $"{users}/{user}/{package}/cache/{name}";
        return cached.Any(path => files.Remove(path) && files.Free(Volume) >= Bytes);
    }
}

/// <summary>Copies an app's code and every user's data to another volume, or nothing.</summary>
internal sealed record MoveCompleteApp(Move Move, string? To) : InstalldCommand<bool>
{
    public override string Line =>
        $"move_complete_app {Optional(Move.From)} {Optional(To)} {Move.Package} {Move.Folder} {Move.AppId} default {Move.TargetSdk}";

    public override bool Run(Files files)
    {
        var data = from area in Seq.Create(["user", "user_de"])
                   from user in files.Names($"{Layout.Root(Move.From)}/{area}")
                   select $"{area}/{user}/{Move.Package}";
        var trees = data.Prepend($"app/{Move.Folder}").Select(path => (Path: path, Node: files[$"{Layout.Root(Move.From)}/{path}"])).ToList();
        if (trees[0].Node is null || trees.Sum(tree => tree.Node?.Size ?? 0) > files.Free(To))
            return false;
        foreach (var (path, node) in trees.Where(tree => tree.Node is not null))
            new Write($"{Layout.Root(To)}/{path}", node!, WithFolders: true).Run(files);
        return true;
    }
}

/// <summary>Answers with the size of code and data. Installd answers with three numbers, so zero can stand for its failure.</summary>
internal sealed record GetAppSize(AppDataId Data, long Inode, string CodePath) : InstalldCommand<long>
{
    public override string Line => $"get_app_size {Data} 3 {Inode} {CodePath}";

    public override long Run(Files files) => Math.Max(1, Layout.InternalAreas.Select(Data.Folder).Add(CodePath).Sum(path => files[path]?.Size ?? 0));
}
