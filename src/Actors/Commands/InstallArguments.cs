namespace PmsActors.Actors;

/// <summary>Android's makeInstallParams. A release reads the options that only it has.</summary>
internal static class InstallArguments
{
    public static readonly Seq<string> TakeValues =
    [
        "-i", "-p", "-S", "--abi", "--user", "--install-location",
        "--force-uuid", "--originating-uri", "--referrer", "--pkg", "--install-reason", "--versionCode",
    ];

    private static readonly Dictionary<string, InstallOptions> Switches = new()
    {
        ["-r"] = InstallOptions.ReplaceExisting,
        ["-t"] = InstallOptions.AllowTest,
        ["-f"] = InstallOptions.Internal,
        ["-d"] = InstallOptions.AllowDowngrade,
        ["-g"] = InstallOptions.GrantRuntimePermissions,
        ["--dont-kill"] = InstallOptions.DontKill,
        ["--force-sdk"] = InstallOptions.ForceSdk,
    };

    public static SessionParams Read(Arguments arguments, DeviceSpec device)
    {
        var release = Release.Of(device.Android);
        var session = release.DefaultSession;
        while (arguments.Option() is { } option)
        {
            session = release.ReadInstallOption(option, arguments, session) ?? option switch
            {
                "-i" => session with { Installer = new(arguments.Next() ?? throw JavaException.IllegalArgument("Missing installer package")) },
                "-p" => session with { Inherits = new(arguments.Next() ?? throw JavaException.IllegalArgument("Missing inherit package name")) },
                "-S" => session with { Size = arguments.Number() },
                "--abi" => session with { Abi = Abi(arguments.Next(), device) },
                "--user" => session with { User = arguments.User() },
                "--install-location" => session with { Location = (LocationPreference)arguments.Integer() },
                "--force-uuid" => session with { Volume = VolumeOf(arguments.Next()), Options = session.Options | InstallOptions.ForceVolume },
                "--originating-uri" or "--referrer" when arguments.Next() is not null => session,
                _ when Switches.TryGetValue(option, out var flag) => session with { Options = session.Options | flag },
                _ => throw JavaException.IllegalArgument($"Unknown option {option}"),
            };
        }

        return session;
    }

    public static string? VolumeOf(string? word) => word == "internal" ? null : word;

    private static string Abi(string? abi, DeviceSpec device) =>
        abi is null or "" ? throw JavaException.IllegalArgument("Missing ABI argument")
        : abi == "-" || device.Abis.Contains(abi) ? abi
        : throw JavaException.IllegalArgument($"ABI {abi} not supported on this device");
}
