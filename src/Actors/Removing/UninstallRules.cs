namespace PmsActors.Actors;

/// <summary>What an uninstall asks about a package before it begins, and how it refuses.</summary>
internal abstract class UninstallRules(AndroidThread thread) : Routine(thread)
{
    /// <summary>Android's isOrphaned.</summary>
    public abstract Flow<bool> IsOrphaned(PackageName package);

    /// <summary>Android's getBlockUninstallForUser: those of these users who block it.</summary>
    public abstract Flow<Seq<UserId>> Blockers(PackageName package, Seq<UserId> users);

    /// <summary>Android's setBlockUninstallForUser.</summary>
    public abstract Flow<bool> SetBlocked(PackageName package, UserId user, bool blocked);

    /// <summary>What an app needs even to have the user asked.</summary>
    public virtual Flow RequireRightToAsk(Caller caller) => Flow.Completed;

    public abstract void Refuse(RemoteObserver observer, Verdict verdict);
}
