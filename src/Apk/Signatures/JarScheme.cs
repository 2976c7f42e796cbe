using System.Globalization;
using System.Security.Cryptography;
using System.Security.Cryptography.Pkcs;
using System.Text;

namespace PmsActors.Apk;

/// <summary>
/// Signature scheme v1: the reading half of Android's StrictJarVerifier. Each signer has two files under META-INF: a
/// .SF file of digests, and a PKCS #7 signature of that file, which carries the certificate.
/// </summary>
internal static class JarScheme
{
    public const string ManifestName = "META-INF/MANIFEST.MF";

    /// <summary>Stands in a defect where Android prints the APK's path on the device, which a reader cannot know.</summary>
    public const string PathMark = "{apk}";

    private const string SchemesHeader = "X-Android-APK-Signed: ";
    private const string Stripped = "is signed using APK Signature Scheme v2, but no such signature was found. Signature stripped?";

    public static Signers Read(Archive archive, bool hasV2)
    {
        if (!archive.Contains(ManifestName))
            return default;

        var certificates = new List<byte[]>();
        foreach (var (signature, digests) in SignerFiles(archive))
        {
            var unverifiable = $"{PathMark} failed verification of {digests}";
            try
            {
                var certificate = CertificateOf(archive.Read(signature, Limits.JarSignatureBytes));
                if (certificate is null || certificates.Count == Limits.SignersPerScheme)
                    return Signers.Defective(unverifiable);
                if (!hasV2 && PromisesV2(archive.ReadStart(digests, Limits.JarHeaderBytes)))
                    return Signers.Defective($"{digests} indicates {PathMark} {Stripped}");
                certificates.Add(certificate);
            }
            catch (Exception damage) when (damage is InvalidDataException or CryptographicException)
            {
                return Signers.Defective($"{unverifiable}: IO exception verifying jar cert");
            }
        }
        return Signers.Of(certificates);
    }

    private static IEnumerable<(string Signature, string Digests)> SignerFiles(Archive archive) =>
        from name in archive.Names
        where name.StartsWith("META-INF/", StringComparison.Ordinal) && Path.GetExtension(name) is ".RSA" or ".DSA" or ".EC"
        let digests = Path.ChangeExtension(name, ".SF")
        where archive.Contains(digests)
        select (name, digests);

    // The block may list a whole chain in any order. Android takes the certificate that the first signer names.
    private static byte[]? CertificateOf(Bytes signature)
    {
        var message = new SignedCms();
        message.Decode(signature.Span);
        return message.SignerInfos is [var first, ..] ? first.Certificate?.RawData : null;
    }

    /// <summary>The promise is what stops someone from removing the v2 signature to get the weaker check.</summary>
    private static bool PromisesV2(Bytes digests) => Encoding.UTF8.GetString(digests.Span)
        .ReplaceLineEndings("\n")
        .Split('\n')
        .TakeWhile(line => line.Length > 0)
        .Where(line => line.StartsWith(SchemesHeader, StringComparison.OrdinalIgnoreCase))
        .SelectMany(line => line[SchemesHeader.Length..].Split(','))
        .Any(scheme => int.TryParse(scheme, CultureInfo.InvariantCulture, out var id) && id == 2);
}
