namespace PmsActors.Actors;

internal sealed record Ping : InstalldCommand<bool>
{
    public override string Line => "ping";

    public override bool Run(Files files) => true;
}

internal sealed record CreateOatDir(string Oat, string Isa) : InstalldCommand<bool>
{
    public override string Line => $"createoatdir {Oat} {Isa}";

    public override bool Run(Files files) => files.Stat(Layout.ParentOf(Oat)) is Folder && files.MakeFolders($"{Oat}/{Isa}");
}

/// <param name="Oat">The folder for the output, or null for the dalvik cache.</param>
internal sealed record Dexopt(string Apk, int Gid, string Package, string Isa, string? Oat, string Filter) : InstalldCommand<bool>
{
    public override string Line => $"dexopt {Apk} {Gid} {Package} {Isa} 1 {Optional(Oat)} 2 {Filter} {Optional(Layout.VolumeOf(Apk))} !";

    public static string OutputOf(string apk, string isa, string? oat) =>
        oat is null ? Layout.CachedDex(apk, isa) : $"{oat}/{isa}/{Path.GetFileNameWithoutExtension(apk)}.odex";

    public override bool Run(Files files) =>
        files.Stat(Apk) is not null && new Write(OutputOf(Apk, Isa, Oat), new FileNode(0, Filter), WithFolders: Oat is null).Run(files) is null;
}

internal sealed record RemoveDex(string Apk, string Isa) : InstalldCommand<bool>
{
    public override string Line => $"rmdex {Apk} {Isa}";

    public override bool Run(Files files) => files.Remove(Layout.CachedDex(Apk, Isa));
}

internal sealed record RemovePackageDir(string Path) : InstalldCommand<bool>
{
    public override string Line => $"rmpackagedir {Path}";

    public override bool Run(Files files) => files.Remove(Path);
}

internal sealed record LinkFile(string Relative, string From, string To) : InstalldCommand<bool>
{
    public override string Line => $"linkfile {Relative} {From} {To}";

    public override bool Run(Files files) =>
        files[From + Relative] is { } file && files.Stat(To + Relative) is null && files.Put(To + Relative, file);
}
