using PmsActors.Messages;

namespace PmsActors.Apk;

/// <summary>Android's parseUsesPermission and parsePermission.</summary>
internal static class Permissions
{
    private const string Prefix = "android.permission.";
    private const int BaseMask = 0x00f;
    private const int FlagMask = 0xff0;
    private const int PrivilegedFlag = 0x010;
    private const int AppOpFlag = 0x040;

    /// <summary>
    /// What an app asks for without saying so, because it targets a level from before the permission existed or was
    /// split from another: Android's NEW_PERMISSIONS and SPLIT_PERMISSIONS. One row can set off a later one.
    /// </summary>
    private static readonly (string Permission, int TargetBelow, string? ImpliedBy)[] Implied =
    [
        ("WRITE_EXTERNAL_STORAGE", 4, null),
        ("READ_PHONE_STATE", 4, null),
        ("READ_EXTERNAL_STORAGE", int.MaxValue, "WRITE_EXTERNAL_STORAGE"),
        ("READ_CALL_LOG", 16, "READ_CONTACTS"),
        ("WRITE_CALL_LOG", 16, "WRITE_CONTACTS"),
    ];

    public static Seq<string> Requested(Tag package, int targetSdk)
    {
        var requested = package.Children
            .Where(tag => tag.Name is "uses-permission" or "uses-permission-sdk-23" or "uses-permission-sdk-m")
            .Where(tag => tag.Peek(Attr.MaxSdkVersion)?.Integer is null or 0 or >= ApiLevel.Manifest)
            .LiteralNames();

        foreach (var (permission, targetBelow, impliedBy) in Implied)
        {
            if (targetSdk < targetBelow && (impliedBy is null || requested.Contains(Prefix + impliedBy)))
                requested = requested.Including(Prefix + permission);
        }
        return requested;
    }

    public static Seq<DeclaredPermission> Declared(Tag root, PackageName package) =>
        root.Children.Named("permission").Select(tag => Declaration(tag, package)).ToSeq();

    private static DeclaredPermission Declaration(Tag tag, PackageName package)
    {
        var name = tag.ItemName(package);
        var level = tag.Peek(Attr.ProtectionLevel)?.Integer ?? 0;
        var basis = (Protection)(level & BaseMask);

        // The two spaces are Android's.
        if ((level & FlagMask) != 0 && basis != Protection.Signature)
            throw tag.Malformed("<permission>  protectionLevel specifies a flag but is not based on signature type");

        // signature|privileged is the newer spelling of signatureOrSystem. A base that came after 7.1.1, such as
        // internal, is never granted to an ordinary app, and signature is the nearest to that.
        var protection = (level & PrivilegedFlag) != 0 ? Protection.SignatureOrSystem
            : Enum.IsDefined(basis) ? basis
            : Protection.Signature;
        return new DeclaredPermission(name, protection, AppOp: (level & AppOpFlag) != 0);
    }
}
