namespace PmsActors.Actors;

/// <summary>Compiles and removes apps' code.</summary>
internal sealed class Code(AndroidThread thread) : Routine(thread)
{
    private const int FirstSharedGid = 50_000;

    /// <summary>Android's PackageDexOptimizer.performDexOpt.</summary>
    /// <param name="force">Whether to compile even what has been compiled.</param>
    public async Flow<bool> Compile(Package package, int appId, string filter, bool force = false)
    {
        if (!package.Manifest.HasCode)
            return true;
        var (isa, succeeded) = (IsaOf(package.Abi), true);
        var besideCode = package.Placement == Placement.Folder && package.Apks[0].Name is not null
            && !Layout.SystemFolders.Contains(Layout.ParentOf(package.CodePath));
        var oat = besideCode ? $"{package.CodePath}/oat" : null;
        foreach (var apk in package.Paths)
        {
            if (!force && await Disk(new Exists(Dexopt.OutputOf(apk, isa, oat))))
                continue;
            var output = oat is not null && await Installd(new CreateOatDir(oat, isa)) ? oat : null;
            succeeded &= await Installd(new Dexopt(apk, FirstSharedGid + appId - AppIds.First, package.Name.Value, isa, output, filter));
        }

        return succeeded;
    }

    /// <summary>Android's doPostDeleteLI: the code, and then what was compiled from it.</summary>
    public async Flow Remove(PackageSetting setting)
    {
        using (await InstallLock())
        {
            if (await Disk(new Read(setting.CodePath)) is not { } code)
                return;
            await RemoveFolder(setting.CodePath);
            foreach (var name in code is Folder folder ? folder.Children.Keys.Where(PackageParser.IsApk) : [])
                await Installd(new RemoveDex($"{setting.CodePath}/{name}", IsaOf(setting.Abi)));
        }
    }

    /// <summary>Android's removeCodePathLI. A secure container is the mount service's to destroy.</summary>
    public async Flow RemoveFolder(string path)
    {
        var removed = Layout.IsContainer(path) ? await Disk(new DeleteTree(path)) : await Installd(new RemovePackageDir(path));
        if (removed && Layout.CodeRoot(path) is var root && root != path)
            await Installd(new RemovePackageDir(root));
    }

    private string IsaOf(string? abi) => NativeLibraries.IsaOf(abi ?? Device.Spec.Abis[0]);
}
