namespace PmsActors.Actors;

/// <summary>Brings the installed files that a partial install keeps into its stage. Once they are there, the stage is a whole app.</summary>
internal sealed class Inheritance(AndroidThread thread, string stage, Package installed) : Routine(thread)
{
    /// <summary>The folder of the base APK, which for a package that is a single file is not its code path.</summary>
    private string Source => Layout.ParentOf(installed.Paths[0]);

    /// <summary>The files to keep, as paths below the installed code: the second half of Android's validateInstallLocked.</summary>
    public async Flow<Seq<string>> Choose(StagedApks staged, Seq<string> removed)
    {
        var existing = PackageParser.ParseLite(installed.CodePath, await Disk(new Read(installed.CodePath)));
        var basePath = installed.Paths[0];
        staged.Check("Existing base", PackageParser.ParseApk(basePath, await Disk(new Read(basePath)), withSigners: true));
        var kept = existing.Apks
            .Where(apk => apk.File.Manifest!.Split is var split && !staged.Splits.Contains(split) && !removed.Contains(split!))
            .Select(apk => $"/{apk.Name ?? Layout.NameOf(basePath)}");

        foreach (var isa in (await Disk(new Read($"{Source}/oat")) as Folder)?.Children.Keys.ToSeq() ?? [])
        {
            // Android checks the first listing for null, and not this one.
            var compiled = await Disk(new Read($"{Source}/oat/{isa}")) as Folder ?? throw JavaException.NullPointer("storage == null");
            kept = [.. kept, .. compiled.Children.Keys.Select(name => $"/oat/{isa}/{name}")];
        }

        return kept;
    }

    public async Flow Take(Seq<string> files) => await (await CanLink(files) ? Link(files) : Copy(files));

    /// <summary>Android's isLinkPossible.</summary>
    private async Flow<bool> CanLink(Seq<string> files)
    {
        foreach (var file in files)
            if (DeviceOf(Source) != DeviceOf(stage) || !await Disk(new Exists(Source + file)))
                return false;
        return true;
    }

    private async Flow Link(Seq<string> files)
    {
        foreach (var isa in files.Where(file => file.StartsWith("/oat/", StringComparison.Ordinal)).Select(file => file.Split('/')[2]).Distinct())
            if (!await Installd(new CreateOatDir($"{stage}/oat", isa)))
                throw new InstallException(InstallCode.InternalError, $"Failed to execute createoatdir [{stage}/oat, {isa}]: -1");
        foreach (var file in files)
            if (!await Installd(new LinkFile(file, Source, stage)))
                throw Failure($"failed linkOrCreateDir({file}, {Source}, {stage}): Failed to execute linkfile [{file}, {Source}, {stage}]: -1");
    }

    /// <summary>Android copies every file to the top of the stage, compiled ones too.</summary>
    private async Flow Copy(Seq<string> files)
    {
        foreach (var file in files)
            if (await Disk(new Read(Source + file)) is not { } content || await Disk(new Write($"{stage}/{Layout.NameOf(file)}", content)) is not null)
                throw Failure($"Failed to copy {Source}{file} to {stage}/inherit{Cause.Draw(int.MaxValue - 1, draw: -1)}.tmp");
    }

    private static string DeviceOf(string path) => Layout.IsContainer(path) ? path : Layout.VolumeOf(path) ?? path.Split('/')[1];

    private static InstallException Failure(string cause) => new(InstallCode.InsufficientStorage, $"Failed to inherit existing install: {cause}");
}
