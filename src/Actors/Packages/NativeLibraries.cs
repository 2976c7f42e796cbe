namespace PmsActors.Actors;

/// <summary>Android's NativeLibraryHelper and InstructionSets.</summary>
internal sealed class NativeLibraries(AndroidThread thread) : Routine(thread)
{
    public static string IsaOf(string abi) => abi switch
    {
        "arm64-v8a" => "arm64",
        "armeabi" or "armeabi-v7a" => "arm",
        _ => abi,
    };

    public static bool Is32Bit(string abi) => !abi.Contains("64", StringComparison.Ordinal);

    /// <summary>The first of the device's ABIs that the package has code for.</summary>
    /// <param name="forced">The argument of <c>--abi</c>.</param>
    public static string? AbiOf(Package package, DeviceSpec device, string? forced = null) =>
        (forced is null or "-" || package.Manifest.MultiArch ? device.Abis : [forced])
            .Find(abi => package.Apks.Any(apk => apk.File.Abis.Contains(abi)));

    /// <summary>Android's copyNativeBinariesWithOverride.</summary>
    public async Flow<InstallCode> Extract(Package package, string? forced)
    {
        if (AbiOf(package, Device.Spec, forced) is not { } abi)
            return package.Manifest.MultiArch || !package.Apks.Any(apk => !apk.File.Abis.IsEmpty)
                ? InstallCode.Succeeded
                : InstallCode.NoMatchingAbis;
        var libraries = Folder.Empty.With(IsaOf(abi), Folder.Empty);
        return await Disk(new Write($"{package.CodePath}/lib", libraries)) is null ? InstallCode.Succeeded : InstallCode.InternalError;
    }

    /// <summary>Android's extractNativeLibraries.</summary>
    public async Flow ExtractStaged(SessionInfo session)
    {
        const string Context = "Failed to extract native libraries";
        Package package;
        try
        {
            package = PackageParser.ParseLite(session.Stage, await Disk(new Read(session.Stage)));
        }
        catch (InstallException unreadable)
        {
            throw new InstallException(InstallCode.InternalError, $"{Context}: Failed to parse package: {session.Stage}: {unreadable.Message}");
        }

        if (await Extract(package, session.Params.Abi) is not InstallCode.Succeeded and var code)
            throw new InstallException(code, $"{Context}, res={(int)code}");
    }
}
