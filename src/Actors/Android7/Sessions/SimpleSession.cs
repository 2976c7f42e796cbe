namespace PmsActors.Actors;

/// <summary>A session whose commit is one message, MSG_COMMIT.</summary>
internal sealed class SimpleSession(AndroidThread thread, SessionInfo info) : OpenedSession(thread, info)
{
    /// <summary>Android's openWrite, the stream, and its close. Even with room to spare, it waits for the install lock.</summary>
    public override async Flow<string?> Write(string name, FileNode content, long length)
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

    public override async Flow Commit(RemoteObserver observer)
    {
        var isFirst = await Call(Session, new SealSession());
        Notify(new SessionProgressChanged(Info.Id, 80));
        if (isFirst)
            await new SessionsFile(Thread).Save(Info, SessionStage.Sealed);
        // The commit itself counts as one who has the session open.
        await CountOpeners(+1);
        Post(Device.Installer, new Commit(Cause, Info, observer with { Notifies = Info.ByDeviceOwner }));
    }
}
