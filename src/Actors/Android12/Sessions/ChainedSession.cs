namespace PmsActors.Actors;

/// <summary>A session whose commit is a chain of messages, and which can have children.</summary>
internal sealed class ChainedSession(AndroidThread thread, SessionInfo info) : OpenedSession(thread, info)
{
    public bool IsMultiPackage => Info.Params.IsMultiPackage;

    /// <summary>Android's write, which copies on the caller's thread. It takes the install lock only when space is short.</summary>
    public override async Flow<string?> Write(string name, FileNode content, long length)
    {
        // A failure before the copy leaves the file counted as open, and the session can then never be committed.
        await Call(Session, new BeginWrite());
        if (!IsFileName(name))
            throw JavaException.IllegalArgument($"Invalid name: {name}");
        if (IsMultiPackage)
            return "open failed: EROFS (Read-only file system)";

        var write = new Write($"{Info.Stage}/{name}", content);
        var failure = await Disk(write);
        if (failure == Errno.NoSpace && await FreeStorage(length))
            failure = await Disk(write);
        if (failure is not null)
            return failure == Errno.NoSpace
                ? $"Failed to allocate {length} because only {await Disk(new FreeSpace(Info.Params.Volume))} allocatable"
                : $"open failed: {failure}";
        await Call(Session, new CloseFile());
        return null;
    }

    public override async Flow<string?> RemoveSplit(string split)
    {
        if (Info.Params.Inherits is not null)
            await Call(Session, new AssertNotCommitted("removeSplit"));
        return await base.RemoveSplit(split);
    }

    /// <summary>The shell lists the session's files first, and that is what stops most second commits.</summary>
    public override async Flow Commit(RemoteObserver observer)
    {
        if (!IsMultiPackage)
            await Call(Session, new AssertNotCommitted("getNames"));
        observer = observer with { Notifies = Info.ByDeviceOwner };
        var children = (await Call(Session, new MarkSealed(observer, ByParent: false))).Children ?? [];
        foreach (var child in children.Reverse())
            await Call(Device.Session(child.Id), new MarkSealed(observer, ByParent: true));
        Post(Device.Installer, new OnSessionSealed(Cause, new(Info, children)));
    }

    /// <summary>Android's addChildSessionId.</summary>
    public async Flow Adopt(SessionId id)
    {
        var child = await Call(Device.Sessions, new FindSession(id))
            ?? throw JavaException.IllegalState($"Unable to add child session {id} as it does not exist.");
        if (child.Params.IsMultiPackage)
            throw JavaException.IllegalState($"Multi-session {id} can't be a child.");
        if (child.Params.Has(InstallOptions.EnableRollback) != Info.Params.Has(InstallOptions.EnableRollback))
            throw JavaException.IllegalState($"Multipackage Inconsistency: session {id} and session {Info} have inconsistent rollback settings");
        await Call(Device.Session(id), new AssertAdoptable(Info));
        await Call(Session, new AddChild(child));
        await Call(Device.Session(id), new SetParent(Info));
        await new SessionsFile(Thread).SaveSoon(Info, new SaveParent(id, Info));
    }

    /// <summary>Brings a child's entry in install_sessions.xml up to date.</summary>
    private sealed record SaveParent(SessionId Child, SessionInfo Parent) : DiskOperation<Done>
    {
        public override Done Run(Files files)
        {
            var id = Child.ToString();
            files.PutPart(Layout.Sessions, id, content =>
            {
                var saved = (content as SavedSessions)?.ById ?? default;
                return new SavedSessions(saved.With(id, saved[id] is { } child ? child with { Parent = Parent } : null));
            });
            return Done.Value;
        }
    }
}
