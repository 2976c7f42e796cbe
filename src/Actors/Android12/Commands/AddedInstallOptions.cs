namespace PmsActors.Actors;

/// <summary>The options that Android 12's makeInstallParams adds.</summary>
internal static class AddedInstallOptions
{
    public static SessionParams? Read(string option, Arguments arguments, SessionParams session) => option switch
    {
        "-r" => session,
        "-R" => session with { Options = session.Options & ~InstallOptions.ReplaceExisting },
        "-S" => arguments.Number() is > 0 and var size ? session with { Size = size } : throw JavaException.IllegalArgument("Size must be positive"),
        "--pkg" => session with { Package = new(arguments.Next() ?? throw JavaException.IllegalArgument("Missing package name")) },
        "--install-reason" => session with { Reason = arguments.Integer() },
        "--multi-package" => session with { IsMultiPackage = true },
        "--force-queryable" => session with { ForceQueryable = true },
        "--skip-verification" => session with { Options = session.Options | InstallOptions.SkipVerification },
        "--enable-rollback" => session with { Options = session.Options | InstallOptions.EnableRollback, Installer = session.Installer ?? FullPackageShell.Shell },
        "--staged" or "--apex" => throw JavaException.IllegalArgument($"The simulator does not model {option}"),
        _ => ReadUserState(option, session),
    };

    /// <summary>Those that <c>install-existing</c> has too.</summary>
    public static SessionParams? ReadUserState(string option, SessionParams session) => option switch
    {
        "--ephemeral" or "--instant" or "--instantapp" => session with { Options = session.Options & ~InstallOptions.Full | InstallOptions.Instant },
        "--full" => session with { Options = session.Options & ~InstallOptions.Instant | InstallOptions.Full },
        "--restrict-permissions" => session with { RestrictsPermissions = true },
        _ => null,
    };
}
