namespace PmsActors.Messages;

/// <summary>The intent that opens the uninstaller, with what the user will do there.</summary>
/// <param name="ShownTo">The user in whose session the dialog runs.</param>
/// <param name="User">The user to uninstall for.</param>
[AndroidName("UNINSTALL_PACKAGE")]
internal sealed record ShowUninstaller(Ticket Cause, PackageName Package, bool Confirms, UserId ShownTo, UserId User) : ICaused
{
    public bool AllUsers { get; init; }

    public DialogReport Report { get; init; }

    /// <summary>Whether the progress screen is destroyed and created again while it waits.</summary>
    public bool Recreated { get; init; }
}

/// <summary>How the uninstaller makes its result known.</summary>
internal enum DialogReport
{
    OnScreen,
    ActivityResult,
    Callback,
}

[AndroidName("UNINSTALL_IS_SLOW")]
internal sealed record UninstallIsSlow;

/// <param name="Shown">All that the user saw, a line each.</param>
/// <param name="Verdict">Null when the dialog ended without a result.</param>
internal sealed record DialogClosed(Seq<string> Shown, Verdict? Verdict);
