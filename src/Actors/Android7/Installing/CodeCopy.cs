namespace PmsActors.Actors;

/// <summary>Android's InstallArgs.copyApk, in its three kinds: to a folder, to a secure container, to another volume.</summary>
internal sealed class CodeCopy(AndroidThread thread, InstallRequest install) : Routine(thread)
{
    /// <summary>Keeps the numbers of these stages apart from those of the step's sessions.</summary>
    private const int FirstDraw = 500;

    /// <param name="connected">Whether the handler has the container service at this moment.</param>
    public async Flow<ProcessPendingInstall> Run(bool connected)
    {
        if (install.Move is { } move)
            return Ends($"{Layout.Apps(install.Volume)}/{move.Folder}", await Installd(new MoveCompleteApp(move, install.Volume)), InstallCode.InternalError);
        if (install.Staged && install.UsesContainer == Layout.IsContainer(install.Source))
            return new(install, install.Source, InstallCode.Succeeded);

        var stage = await NewStage();
        if (!install.UsesContainer)
            await Disk(new MakeFolders(stage));
        if (!connected)
            throw JavaException.NullPointer(
                "Attempt to invoke interface method 'com.android.internal.app.IMediaContainerService.copyPackage' on a null object reference");
        if (install.UsesContainer)
            return Ends(stage, await CopyToContainer(stage), InstallCode.ContainerError);
        if (!await Call(Device.Container, new CopyPackage(install.Source, stage)))
            return new(install, stage, InstallCode.InsufficientStorage);
        var copied = PackageParser.ParseLite(stage, await Disk(new Read(stage)));
        return new(install, stage, await new NativeLibraries(Thread).Extract(copied, install.Abi));
    }

    private async Flow<bool> CopyToContainer(string stage) =>
        (!install.Has(InstallOptions.External) || await Registry(new IsMediaAvailable()))
        && await Call(Device.Container, new CopyPackageToContainer(install.Source, stage));

    /// <summary>Each attempt gets a stage of its own, so one that died in the copy leaves its stage behind.</summary>
    private async Flow<string> NewStage()
    {
        for (var draw = FirstDraw; ; draw++)
        {
            var id = SessionId.For(Cause, draw);
            var stage = install.UsesContainer ? Layout.ContainerStage(id) : Layout.Stage(install.Volume, id);
            if (!await Disk(new Exists(stage)))
                return stage;
        }
    }

    private ProcessPendingInstall Ends(string code, bool copied, InstallCode otherwise) =>
        new(install, code, copied ? InstallCode.Succeeded : otherwise);
}
