namespace PmsActors.Actors;

/// <summary>
/// All that one version of Android does in its own way. The rest of the model asks this, and never which version it is.
/// What belongs to one version lies in that version's folder.
/// </summary>
internal abstract class Release
{
    public abstract Dialect Dialect { get; }

    /// <summary>The folders on internal storage that can hold installed code.</summary>
    public abstract Seq<string> CodeFolders { get; }

    /// <summary>How often one command tries to reach installd.</summary>
    public abstract int InstalldTries { get; }

    /// <summary>Whether a new user gets data folders for the apps that it does not have, until it is first started.</summary>
    public abstract bool GivesNewUserEveryFolder { get; }

    /// <summary>What an install command asks for when it has no options.</summary>
    public abstract SessionParams DefaultSession { get; }

    public static Release Of(string android) => android switch
    {
        "7.1.1" => Android7.Instance,
        "12" => Android12.Instance,
        _ => throw new SimulatorDefectException($"Android {android} has no pipeline."),
    };

    /// <summary>Why a command means nothing on this version. Null when it can run, if only to print an error.</summary>
    public abstract string? Lacks(Seq<string> words);

    /// <summary>Why a device of this version cannot be as described, with the scenario key to blame. Null when it can.</summary>
    public abstract (string Key, string Reason)? Lacks(DeviceSpec device);

    public abstract Boot Boot(AndroidThread thread, bool coreOnly);

    /// <summary>PackageManagerService.shutdown, which a power cut does without.</summary>
    public abstract Flow PrepareReboot(AndroidThread thread);

    /// <summary>Handles a message of this version's install pipeline on the "PackageManager" thread. Null for any other.</summary>
    public abstract Flow? OnHandler(PackageHandler handler, object message);

    /// <summary>The same for the "PackageInstaller" thread.</summary>
    public abstract Flow? OnInstaller(AndroidThread thread, object message);

    /// <summary>What this caller may ask of a new session.</summary>
    /// <param name="installer">The installer that the caller named.</param>
    public abstract Flow<SessionParams> Allowed(AndroidThread thread, Caller caller, SessionParams asked, PackageName? installer);

    public abstract OpenedSession Session(AndroidThread thread, SessionInfo info);

    public abstract SessionEnding SessionEnding(AndroidThread thread, SessionInfo info);

    public abstract Flow<Verdict> InstallExisting(AndroidThread thread, Caller caller, PackageName package, UserId user);

    /// <summary>Has installd create an app's folders for one user. Answers with the inode, or zero.</summary>
    public abstract Flow<long> CreateAppData(AndroidThread thread, Package package, CreateAppData create);

    public abstract PackageMove Move(AndroidThread thread);

    public abstract UninstallRules UninstallRules(AndroidThread thread);

    public abstract Removal Removal(AndroidThread thread);

    public abstract DataClearing DataClearing(AndroidThread thread);

    public abstract Flow<int> Pm(Invocation call);

    /// <summary>What <c>cmd package</c> runs.</summary>
    public abstract Flow<int> PackageShell(Invocation call, Seq<string> words);

    /// <summary>Applies an install option that only this version has, or reads in its own way. Null for any other.</summary>
    public abstract SessionParams? ReadInstallOption(string option, Arguments arguments, SessionParams session);
}
