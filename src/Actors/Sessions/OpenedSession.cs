namespace PmsActors.Actors;

/// <summary>Android's PackageInstaller.Session: what the owner of a session can do with it, on its own binder thread.</summary>
internal sealed class OpenedSession(AndroidThread thread, SessionInfo info) : SessionRoutine(thread, info)
{
    public async Flow Open()
    {
        await CountOpeners(+1);
        await Call(Session, new OpenSession());
    }

    public Flow DisposeAsync() => CountOpeners(-1);

    /// <summary>Android's openWrite, the stream, and its close.</summary>
    /// <param name="length">The size that the writer announced, or -1.</param>
    /// <returns>The message of the IOException, or null.</returns>
    public async Flow<string?> Write(string name, FileNode content, long length)
    {
        // A failure before the stream exists leaves the file counted as open, and the session can then never be committed.
        await Call(Session, new OpenFile());
        if (!IsFileName(name))
            throw JavaException.IllegalArgument($"Invalid name: {name}");
        var path = $"{Info.Stage}/{name}";
        if (await Disk(new Write(path, FileNode.Empty)) is { } error)
            return $"open failed: {error}";
        if (length > 0 && !Layout.IsContainer(path) && !await FreeStorage(length))
            return "Failed to free enough space";

        var failure = await Disk(new Write(path, content));
        var survived = await Call(Session, new CloseFile());
        return failure == Errno.NoSpace ? $"write failed: {failure}" : survived && failure is null ? null : "write failed: EPIPE (Broken pipe)";
    }

    /// <summary>Android's removeSplit, which leaves a marker in the stage.</summary>
    /// <returns>The message of the IOException, or null.</returns>
    public async Flow<string?> RemoveSplit(string split)
    {
        if (Info.Params.Inherits is null)
            throw JavaException.IllegalState("Must specify package name to remove a split");
        var marker = split + StagedApks.RemovalMarker;
        if (!IsFileName(marker))
            throw JavaException.IllegalArgument($"Invalid marker: {marker}");
        return (await Disk(new Write($"{Info.Stage}/{marker}", FileNode.Empty)))?.Text;
    }

    public async Flow Commit(RemoteObserver observer)
    {
        var isFirst = await Call(Session, new SealSession());
        Notify(new SessionProgressChanged(Info.Id, 80));
        if (isFirst)
            await Disk(new SaveSession(Info, SessionStage.Sealed));
        // The commit itself counts as one who has the session open.
        await CountOpeners(+1);
        Post(Device.Installer, new Commit(Cause, Info, observer with { Notifies = Info.ByDeviceOwner }));
    }

    public Flow Abandon() => new SessionEnding(Thread, Info).Abandon();

    /// <summary>Android's FileUtils.isValidExtFilename.</summary>
    private static bool IsFileName(string name) => name is not ("" or "." or "..") && name.Length <= 255 && name.AsSpan().IndexOfAny('/', '\0') < 0;

    /// <summary>Even with room to spare, this makes a write wait for whatever holds the install lock.</summary>
    private async Flow<bool> FreeStorage(long bytes)
    {
        using (await InstallLock())
            return await Installd(new FreeCache(Info.Params.Volume, bytes));
    }
}
