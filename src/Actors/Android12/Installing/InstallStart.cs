namespace PmsActors.Actors;

/// <summary>INIT_COPY: Android's InstallParams.startCopy. A session's code is in place already, so only a move copies.</summary>
internal sealed class InstallStart(AndroidThread thread) : Routine(thread)
{
    public async Flow Run(Seq<InstallRequest> installs)
    {
        Thread.Begin(installs[0].Cause);
        // Android collects them in a map that is ordered by identity hash.
        if (installs.Count is > 1 and <= MostToShuffle)
            installs = await InListingOrder(installs);

        var (copied, result) = (new List<CopiedInstall>(), InstallCode.Succeeded);
        foreach (var install in installs)
        {
            var code = await CheckRoom(install);
            if (code == InstallCode.Succeeded && install.Move is { } move && !await Installd(new MoveCompleteApp(move, install.Volume)))
                code = InstallCode.InternalError;
            copied.Add(new(install, install.Move is null ? install.Source : $"{Layout.Apps(install.Volume)}/{install.Move.Folder}"));
            result = result == InstallCode.Succeeded ? code : result;
        }

        Post(Device.Handler, new ProcessInstallRequests(Cause, copied.ToSeq(), result));
    }

    /// <summary>Android's overrideInstallLocation. It wants room on internal storage for the code once more, wherever that lies.</summary>
    private async Flow<InstallCode> CheckRoom(InstallRequest install)
    {
        if (await Disk(new Read(install.Source)) is not { Size: var size })
            return InstallCode.InvalidUri;
        var fits = await Fits(size) || (!install.Staged && await Installd(new FreeCache(null, size + Platform.Limits.LowBytes)));
        return fits ? InstallCode.Succeeded : InstallCode.InsufficientStorage;
    }

    private async Flow<bool> Fits(long size) => size <= await Disk(new FreeSpace(null)) - Platform.Limits.FullBytes;
}
