namespace PmsActors.Actors;

/// <summary>
/// The writes of install_sessions.xml. Android writes its whole table each time. Here each write changes one entry, so
/// that sessions which have nothing to do with each other do not race.
/// </summary>
internal sealed class SessionsFile(AndroidThread thread) : Routine(thread)
{
    /// <summary>Android's writeSessionsLocked.</summary>
    public Flow Save(SessionInfo session, SessionStage stage) => SaveNow(new SaveSession(session, stage));

    /// <summary>Android's writeSessionsAsync. Nobody comes back to a session that lasts for one command, so that is saved at once.</summary>
    public async Flow SaveSoon(SessionInfo session, IRequest<Done> change)
    {
        if (session.IsHandedOut)
            Post(Device.Io, new SaveInBackground(change));
        else
            await SaveNow(change);
    }

    /// <summary>A write of the whole table also holds whatever the background thread still owed.</summary>
    private async Flow SaveNow(IRequest<Done> change)
    {
        await Call(Device.Io, new CatchUp());
        await Call(Device.Disk, change);
    }
}
