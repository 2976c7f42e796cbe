namespace PmsActors.Actors;

/// <summary>Brings the installed files that a partial install keeps into its stage. Once they are there, the stage is a whole app.</summary>
internal sealed class Inheritance(AndroidThread thread, string source) : Routine(thread)
{
    /// <summary>The folder of the base APK, which for a package that is a single file is not its code path.</summary>
    public static string SourceOf(Package installed) => Layout.ParentOf(installed.Paths[0]);

    /// <summary>The files to keep, as paths below the installed code.</summary>
    /// <param name="whenGone">Stands in for a folder of compiled code that vanishes between two listings.</param>
    public async Flow<Seq<string>> Choose(Package existing, StagedApks staged, Seq<string> removed, Func<Folder> whenGone)
    {
        var kept = existing.Apks
            .Where(apk => apk.File.Manifest!.Split is var split && !staged.Splits.Contains(split) && !removed.Contains(split!))
            .Select(apk => $"/{apk.Name ?? Layout.NameOf(existing.CodePath)}");
        foreach (var isa in (await Disk(new Read($"{source}/oat")) as Folder)?.Children.Keys.ToSeq() ?? [])
        {
            var compiled = await Disk(new Read($"{source}/oat/{isa}")) as Folder ?? whenGone();
            kept = [.. kept, .. compiled.Children.Keys.Select(name => $"/oat/{isa}/{name}")];
        }

        return kept;
    }

    public async Flow Take(Seq<string> files, string stage) => await (await CanLink(files, stage) ? Link(files, stage) : Copy(files, stage));

    /// <summary>Android's isLinkPossible.</summary>
    private async Flow<bool> CanLink(Seq<string> files, string stage)
    {
        foreach (var file in files)
            if (DeviceOf(source) != DeviceOf(stage) || !await Disk(new Exists(source + file)))
                return false;
        return true;
    }

    private async Flow Link(Seq<string> files, string stage)
    {
        foreach (var isa in files.Where(file => file.StartsWith("/oat/", StringComparison.Ordinal)).Select(file => file.Split('/')[2]).Distinct())
            if (!await Installd(new CreateOatDir($"{stage}/oat", isa)))
                throw new InstallException(InstallCode.InternalError, $"Failed to execute createoatdir [{stage}/oat, {isa}]: -1");
        foreach (var file in files)
            if (!await Installd(new LinkFile(file, source, stage)))
                throw Failure($"failed linkOrCreateDir({file}, {source}, {stage}): Failed to execute linkfile [{file}, {source}, {stage}]: -1");
    }

    /// <summary>Android copies every file to the top of the stage, compiled ones too.</summary>
    private async Flow Copy(Seq<string> files, string stage)
    {
        foreach (var file in files)
            if (await Disk(new Read(source + file)) is not { } content
                || await Disk(new Write($"{stage}/{Layout.NameOf(file)}", content)) is not null)
                throw Failure($"Failed to copy {source}{file} to {stage}/inherit{Cause.Draw(int.MaxValue - 1, draw: -1)}.tmp");
    }

    private static string DeviceOf(string path) => Layout.IsContainer(path) ? path : Layout.VolumeOf(path) ?? path.Split('/')[1];

    private static InstallException Failure(string cause) => new(InstallCode.InsufficientStorage, $"Failed to inherit existing install: {cause}");
}
