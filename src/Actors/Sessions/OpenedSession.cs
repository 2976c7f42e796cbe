namespace PmsActors.Actors;

/// <summary>Android's PackageInstaller.Session: what the owner of a session can do with it, on its own binder thread.</summary>
internal abstract class OpenedSession(AndroidThread thread, SessionInfo info) : SessionRoutine(thread, info)
{
    public async Flow Open()
    {
        await CountOpeners(+1);
        if (await Call(Session, new OpenSession()))
            await new SessionsFile(Thread).SaveSoon(Info, new SaveSession(Info, SessionStage.Prepared));
    }

    public Flow DisposeAsync() => CountOpeners(-1);

    /// <summary>Writes one file into the stage.</summary>
    /// <param name="length">The size that the writer announced, or -1.</param>
    /// <returns>The message of the IOException, or null.</returns>
    public abstract Flow<string?> Write(string name, FileNode content, long length);

    /// <summary>Android's removeSplit, which leaves a marker in the stage.</summary>
    /// <returns>The message of the IOException, or null.</returns>
    public virtual async Flow<string?> RemoveSplit(string split)
    {
        if (Info.Params.Inherits is null)
            throw JavaException.IllegalState("Must specify package name to remove a split");
        var marker = split + StagedApks.RemovalMarker;
        if (!IsFileName(marker))
            throw JavaException.IllegalArgument($"Invalid marker: {marker}");
        return (await Disk(new Write($"{Info.Stage}/{marker}", FileNode.Empty)))?.Text;
    }

    public abstract Flow Commit(RemoteObserver observer);

    public Flow Abandon() => Release.SessionEnding(Thread, Info).Abandon();

    /// <summary>Android's FileUtils.isValidExtFilename.</summary>
    protected static bool IsFileName(string name) => name is not ("" or "." or "..") && name.Length <= 255 && name.AsSpan().IndexOfAny('/', '\0') < 0;

    /// <summary>Has installd clear caches until the bytes fit. It waits for whatever holds the install lock.</summary>
    protected async Flow<bool> FreeStorage(long bytes)
    {
        using (await InstallLock())
            return await Installd(new FreeCache(Info.Params.Volume, bytes));
    }
}
