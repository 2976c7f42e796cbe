using System.Globalization;
using System.Text.Json;

namespace PmsActors.Messages;

/// <summary>PackageManager's INSTALL_ constants.</summary>
internal enum InstallCode
{
    /// <summary>Android 12's INSTALL_UNKNOWN, and on 7.1.1 the value of a field that was reported before it was set.</summary>
    Unset = 0,
    Succeeded = 1,
    AlreadyExists = -1,
    InvalidApk = -2,
    InvalidUri = -3,
    InsufficientStorage = -4,
    DuplicatePackage = -5,
    UpdateIncompatible = -7,
    SharedUserIncompatible = -8,
    MissingSharedLibrary = -9,
    ReplaceCouldntDelete = -10,
    OlderSdk = -12,
    ConflictingProvider = -13,
    TestOnly = -15,
    ContainerError = -18,
    InvalidInstallLocation = -19,
    MediaUnavailable = -20,
    VerificationFailure = -22,
    PackageChanged = -23,
    VersionDowngrade = -25,
    PermissionModelDowngrade = -26,
    MissingSplit = -28,
    NotApk = -100,
    BadManifest = -101,
    UnexpectedException = -102,
    NoCertificates = -103,
    InconsistentCertificates = -104,
    BadPackageName = -106,
    BadSharedUserId = -107,
    ManifestMalformed = -108,
    InternalError = -110,
    UserRestricted = -111,
    DuplicatePermission = -112,
    NoMatchingAbis = -113,
    Aborted = -115,
    SessionInvalid = -116,
}

internal static class InstallCodes
{
    private static readonly Dictionary<InstallCode, string> Names = Enum.GetValues<InstallCode>().ToDictionary(code => code, NameOf);

    extension(InstallCode code)
    {
        /// <summary>Android's installStatusToString.</summary>
        public string Text => Names[code];

        /// <summary>Android's installStatusToPublicStatus.</summary>
        public Status Status => code switch
        {
            InstallCode.Succeeded => Status.Success,
            InstallCode.Unset or InstallCode.InternalError or InstallCode.SessionInvalid => Status.Failure,
            InstallCode.VerificationFailure or InstallCode.Aborted => Status.Aborted,
            InstallCode.AlreadyExists or InstallCode.DuplicatePackage or InstallCode.UpdateIncompatible
                or InstallCode.SharedUserIncompatible or InstallCode.ReplaceCouldntDelete or InstallCode.ConflictingProvider
                or InstallCode.DuplicatePermission => Status.Conflict,
            InstallCode.InsufficientStorage or InstallCode.ContainerError or InstallCode.InvalidInstallLocation
                or InstallCode.MediaUnavailable => Status.Storage,
            InstallCode.MissingSharedLibrary or InstallCode.OlderSdk or InstallCode.UserRestricted
                or InstallCode.NoMatchingAbis or InstallCode.MissingSplit => Status.Incompatible,
            _ => Status.Invalid,
        };
    }

    private static string NameOf(InstallCode code) => code switch
    {
        InstallCode.Succeeded => "INSTALL_SUCCEEDED",
        // Android's table of names lacks these, so it prints the number.
        InstallCode.Unset or InstallCode.PermissionModelDowngrade => ((int)code).ToString(CultureInfo.InvariantCulture),
        <= InstallCode.NotApk and > InstallCode.InternalError => $"INSTALL_PARSE_FAILED_{Constant(code)}",
        _ => $"INSTALL_FAILED_{Constant(code)}",
    };

    private static string Constant(InstallCode code) => JsonNamingPolicy.SnakeCaseUpper.ConvertName(code.ToString());
}
