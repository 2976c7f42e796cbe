namespace PmsActors.Actors;

/// <summary>The binder side of the app that measures and copies packages for the handler. It is a process of its own, and can die.</summary>
internal sealed class DefaultContainerService(Member member, Device device) : ThreadActor<Faults>(member, device, Faults.None)
{
    protected override Flow Run(object message)
    {
        if (message is FailCalls failing)
        {
            State = State.Armed(failing);
            return Answer(Done.Value);
        }

        var isDead = State.FailsNow;
        State = State.AfterCall();
        return isDead ? Answer(new DeadObjectException()) : message switch
        {
            GetMinimalPackageInfo request => Recommend(request.Path, request.Options),
            CopyPackage copy => Copy(copy.From, copy.To, isContainer: false),
            CopyPackageToContainer copy => Copy(copy.From, copy.To, isContainer: true),
            ClearDirectory clear => Clear(clear.Path),
            _ => Unexpected(message),
        };
    }

    private async Flow Recommend(string path, InstallOptions options)
    {
        var code = await Call(Device.Disk, new Read(path));
        if (Parse(path, code) is not { Manifest: var manifest } package)
        {
            await Answer(new Recommendation(null, code is null ? InstallCode.InvalidUri : InstallCode.InvalidApk));
            return;
        }

        var size = package.Apks.Sum(apk => apk.File.Size);
        var hasCard = Device.Spec.SdCard && await Call(Device.Registry, new IsMediaAvailable());
        var onCard = hasCard && await Call(Device.Registry, new FindSetting(package.Name)) is { Placement: Placement.SdCard };
        var room = new Room(await Fits(size, null), hasCard && await Fits(size, Layout.SdCard));
        var external = InstallLocation.Recommend(options, manifest.InstallLocation, onCard, room);
        await Answer(new Recommendation(manifest, external is null ? InstallCode.InsufficientStorage : null, external ?? false, size));
    }

    private async Flow<bool> Fits(long size, string? volume) =>
        size <= await Call(Device.Disk, new FreeSpace(volume)) - Device.Platform.Limits.FullBytes;

    private async Flow Copy(string from, string to, bool isContainer)
    {
        var package = Parse(from, await Call(Device.Disk, new Read(from)));
        var copied = package is not null && (!isContainer || await Call(Device.Disk, new MakeFolders(to)));
        foreach (var (index, apk) in (package?.Apks ?? []).Index())
        {
            var name = StagedApks.FileNameOf(index == 0 ? null : apk.File.Manifest!.Split);
            copied = copied && await Call(Device.Disk, new Write($"{to}/{name}", new FileNode(apk.File.Size, apk.File))) is null;
        }

        if (!copied && isContainer)
            await Call(Device.Disk, new DeleteTree(to));
        await Answer(copied);
    }

    private async Flow Clear(string path)
    {
        await Call(Device.Disk, new DeleteTree(path));
        await Answer(Done.Value);
    }

    private static Package? Parse(string path, Node? code)
    {
        try
        {
            return PackageParser.ParseLite(path, code);
        }
        catch (InstallException)
        {
            return null;
        }
    }
}
