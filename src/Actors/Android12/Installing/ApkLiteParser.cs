namespace PmsActors.Actors;

/// <summary>Where ApkLiteParseUtils and ParsingPackageUtils differ from the parser that they replaced.</summary>
internal static class ApkLiteParser
{
    /// <summary>Android's parseApkLite. It is the first to look at the SDK that the file needs.</summary>
    public static ApkFile ParseLite(string path, Node? node, int sdk)
    {
        if ((node as FileNode)?.Content is not ApkFile { Defect: null or { Kind: not ApkDefectKind.NotAnArchive } })
            throw new InstallException(InstallCode.NotApk, $"Failed to parse {path}: Failed to load asset path {path}");
        var apk = PackageParser.ParseApk(path, node);
        CheckSigned(path, apk);
        return PackageParser.SdkProblem(apk.Manifest!, sdk) is { } problem ? throw new InstallException(InstallCode.OlderSdk, problem) : apk;
    }

    public static Package Signed(Package package) => PackageParser.Signed(package, CheckSigned);

    /// <summary>Whether it is signed with scheme v2 or a later one.</summary>
    public static bool HasSigningBlock(Package package) => package.Apks[0].File.Signing is not { V2.IsEmpty: true, V3.IsEmpty: true };

    private static void CheckSigned(string path, ApkFile apk)
    {
        try
        {
            if (apk.Signing.V3Defect is { } defect)
                throw new InstallException(
                    InstallCode.NoCertificates,
                    $"Failed to collect certificates from {path} using APK Signature Scheme v3: {defect}");
            if (apk.Signing.V3.IsEmpty)
                PackageParser.CheckSigned(path, apk);
        }
        catch (InstallException refusal)
        {
            throw refusal.Within($"Failed collecting certificates for {path}");
        }
    }
}
