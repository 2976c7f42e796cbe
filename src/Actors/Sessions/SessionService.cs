namespace PmsActors.Actors;

/// <summary>PackageInstallerService's calls for sessions, on the caller's binder thread.</summary>
internal sealed class SessionService(AndroidThread thread, Caller caller) : Routine(thread)
{
    /// <summary>Android's createSession.</summary>
    /// <param name="draw">How many sessions this step has created before.</param>
    public async Flow<SessionId> Create(SessionParams asked, int draw, bool isHandedOut = false)
    {
        var rights = new Rights(Thread, caller);
        var user = asked.User == UserId.All ? caller.User : asked.User;
        if ((await rights.RequireUser(user, "createSession")).Restricts(Restriction.NoInstall, user))
            throw JavaException.Security("User restriction prevents installing");
        var parameters = await Release.Allowed(Thread, caller, ForCaller(asked, user), asked.Installer);
        if (parameters.Has(InstallOptions.GrantRuntimePermissions))
            await rights.RequireGrantAtInstall();
        parameters = parameters.IsMultiPackage ? parameters : await WrappingIo(() => Placed(parameters));

        var id = SessionId.For(Cause, draw);
        var stage = parameters.IsMultiPackage ? ""
            : parameters.Has(InstallOptions.Internal) ? Layout.Stage(parameters.Volume, id)
            : Layout.ContainerStage(id);
        var isOwner = await rights.IsDeviceOwner();
        var info = new SessionInfo(id, caller.Uid, parameters, stage, Now)
        {
            Trusted = isOwner || await rights.Holds(Rights.InstallPackages),
            ByDeviceOwner = isOwner,
            Initiator = caller.App,
            IsHandedOut = isHandedOut,
        };
        await Call(Device.Session(id), new CreateSession(new(info) { Accepted = info.Trusted }));
        if (!await Call(Device.Sessions, new AddSession(info)))
            throw JavaException.IllegalState($"Too many active sessions for UID {caller.Uid}");
        if (Device.Spec.SessionCallbacks)
            Post(Device.Installer, new SessionCreated(id));
        await new SessionsFile(Thread).SaveSoon(info, new SaveSession(info, SessionStage.Created));
        return id;
    }

    /// <summary>Android's openSession.</summary>
    public Flow<OpenedSession> Open(SessionId id) => WrappingIo(async () =>
    {
        var session = Release.Session(Thread, await Find(id) ?? throw JavaException.Security($"Caller has no access to session {id}"));
        await session.Open();
        return session;
    });

    /// <summary>Android's abandonSession. False where that throws, which most of its callers ignore.</summary>
    public async Flow<bool> AbandonIfThere(SessionId id)
    {
        if (await Find(id) is not { } info)
            return false;
        await Release.SessionEnding(Thread, info).Abandon();
        return true;
    }

    /// <summary>Android's setPermissionsResult, which the confirmation screen calls. False when there is no such session.</summary>
    public async Flow<bool> Confirm(SessionId id, bool accepted)
    {
        if (await Call(Device.Sessions, new FindSession(id)) is not { } info)
            return false;
        if (!(await Call(Device.Session(id), new PeekSession())).Sealed)
            throw JavaException.Security("Must be sealed to accept permissions");
        if (accepted)
        {
            await Call(Device.Session(id), new AcceptPermissions());
            Release.SessionEnding(Thread, info).Resume();
        }
        else
        {
            await Release.SessionEnding(Thread, info).Run(Verdict.Of(InstallCode.Aborted, "User rejected permissions"));
        }

        return true;
    }

    private async Flow<T> WrappingIo<T>(Func<Flow<T>> call)
    {
        try
        {
            return await call();
        }
        catch (JavaException error) when (error.IsIo)
        {
            throw Release.Dialect.WrapIo(error);
        }
    }

    private async Flow<SessionInfo?> Find(SessionId id) =>
        await Call(Device.Sessions, new FindSession(id)) is { } info && (info.Owner == caller.Uid || caller == Caller.Root) ? info : null;

    /// <summary>An app always replaces, never installs for all users, and is its own installer.</summary>
    private SessionParams ForCaller(SessionParams asked, UserId user)
    {
        if (caller.IsShellOrRoot)
            return asked with { User = user, Options = asked.Options | InstallOptions.FromAdb | (asked.User == UserId.All ? InstallOptions.AllUsers : 0) };
        return asked with { User = user, Installer = caller.App ?? asked.Installer, Options = asked.Options | InstallOptions.ReplaceExisting };
    }

    private async Flow<SessionParams> Placed(SessionParams session)
    {
        if (session.Has(InstallOptions.Internal))
            return session.Size <= await Usable(null) ? session : throw JavaException.Io("No suitable internal storage available");
        if (session.Has(InstallOptions.External))
        {
            var fits = session.Size > 0 && Device.Spec.SdCard && await Registry(new IsMediaAvailable())
                && session.Size <= await Usable(Layout.SdCard);
            return fits ? session : throw JavaException.Io("No suitable external storage available");
        }

        session = session with { Options = session.Options | InstallOptions.Internal };
        if (session.Has(InstallOptions.ForceVolume))
            return session;
        var existing = session.Inherits is { } name && !Device.Spec.Volumes.IsEmpty ? (await Registry(new FindSetting(name)))?.Parsed : null;
        Seq<Capacity> free = [new(null, await Usable(null))];
        foreach (var volume in Device.Spec.Volumes)
            free = free.Add(new(volume, await Usable(volume)));
        return session with { Volume = InstallLocation.ResolveVolume(session, existing, free) };
    }

    private async Flow<long> Usable(string? volume) => await Disk(new FreeSpace(volume)) - Platform.Limits.FullBytes;
}
