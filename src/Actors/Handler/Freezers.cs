namespace PmsActors.Actors;

/// <summary>Android's PackageFreezer: while one is open the package cannot be started, and what was running is told to die.</summary>
internal sealed class Freezers(AndroidThread thread) : Routine(thread)
{
    /// <param name="dontKill">Android's don't-kill flags, which do without the freezing too.</param>
    public async Flow<OpenFreezer> Open(PackageName package, UserId user, string reason, bool dontKill = false) =>
        new(this, await Hold(package, user, reason, dontKill));

    /// <summary>Opens a freezer that outlasts the message in hand.</summary>
    public async Flow<Freezer> Hold(PackageName package, UserId user, string reason, bool dontKill)
    {
        var freezer = dontKill ? Freezer.None : await Registry(new Freeze(package));
        Kill(freezer, user, reason);
        return freezer;
    }

    public async Flow Close(Freezer? freezer)
    {
        if (freezer is { Holds.IsEmpty: false })
            await Registry(new Unfreeze(freezer));
    }

    /// <summary>Nothing waits for the kill, so it can come late enough to hit a process started after the change.</summary>
    public void Kill(Freezer freezer, UserId user, string reason)
    {
        foreach (var hold in freezer.Holds)
            if (hold.AppId is { } appId)
                Post(Device.ActivityHandler, new KillApplication(Cause, hold.Package, appId, user, reason));
    }

    internal readonly struct OpenFreezer(Freezers owner, Freezer freezer)
    {
        public Flow DisposeAsync() => owner.Close(freezer);
    }
}
