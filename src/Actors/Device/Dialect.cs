namespace PmsActors.Actors;

/// <summary>The small ways in which versions differ over commands and dumps that they have in common.</summary>
internal sealed record Dialect
{
    /// <summary>What follows the complaint about a missing argument.</summary>
    public required string Usage { get; init; }

    /// <summary>What a package with another key fails to match.</summary>
    public required string InstalledVersion { get; init; }

    /// <summary>The intent that asks the user about an install.</summary>
    public required string ConfirmAction { get; init; }

    /// <summary>An IOException as it crosses binder, which cannot carry one: Android's ExceptionUtils.wrap.</summary>
    public required Func<JavaException, JavaException> WrapIo { get; init; }

    /// <summary>The options of <c>list packages</c> that take no value.</summary>
    public required Seq<string> ListSwitches { get; init; }

    /// <summary>Whether <c>list packages -u</c> shows a setting whose code has not been seen in this boot.</summary>
    public required bool ListsPackagesWithoutCode { get; init; }

    public required bool UninstallsByVersion { get; init; }

    /// <summary>Whether <c>pm</c> can suspend and disable apps.</summary>
    public required bool ChangesUserStates { get; init; }

    /// <summary>Whether <c>pm</c> is a script around <c>cmd</c>, which reports a call that failed.</summary>
    public required bool PmIsScript { get; init; }

    /// <summary>The ways to the package manager that adbd announces.</summary>
    public required Seq<string> AdbFeatures { get; init; }

    /// <summary>How an app is compiled when there is no time to do it well.</summary>
    public required string CheapFilter { get; init; }

    /// <summary>The two stages of an install between its session and its place in the queue, as reports name them.</summary>
    public required Seq<string> StagesBeforeQueued { get; init; }

    public required int UserCreatedExit { get; init; }

    /// <summary>The flags of a UserInfo that say what type of user it is.</summary>
    public required Func<UserInfo, int> UserTypeFlags { get; init; }

    /// <summary>What follows <c>installPermissionsFixed</c> in a dump.</summary>
    public required Func<PackageSetting, string> InstallStatus { get; init; }

    /// <summary>The end of a user's line in a dump, around the fields that every version has.</summary>
    public required Func<UserState, string, string> UserState { get; init; }
}
