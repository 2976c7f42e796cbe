using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace PmsActors.Apk;

/// <summary>
/// Signature schemes v2 and v3: the reading half of Android's ApkSignatureSchemeV2Verifier and its v3 twin. Each holds
/// a list of signers. A signer is signed data (digests, then certificates), signatures over that, and a public key.
/// In v3 the range of API levels that the signer serves comes after the signed data.
/// </summary>
internal static class BlockScheme
{
    private const uint V2Id = 0x7109871a;
    private const uint V3Id = 0xf05368c0;

    public static Signers ReadV2(SigningBlock block) => Read(block.Find(V2Id), isV3: false);

    public static Signers ReadV3(SigningBlock block)
    {
        var signers = Read(block.Find(V3Id), isV3: true);
        return signers.Digests.Count > 1
            ? Signers.Defective("APK Signature Scheme V3 only supports one signer: multiple signers found.")
            : signers;
    }

    private static Signers Read(Bytes? scheme, bool isV3)
    {
        if (scheme is null)
            return default;

        var certificates = new List<byte[]>();
        var step = "Failed to read list of signers";
        try
        {
            var signers = new Fields(scheme.Value).NextGroup();
            for (var seen = 0; signers.HasMore; seen++)
            {
                // Android counts the signers of v2 from one, and those of v3 from zero.
                step = $"Failed to parse/verify signer #{certificates.Count + (isV3 ? 0 : 1)} block";
                if (seen == Limits.SignersPerScheme)
                    throw new InvalidDataException("Too many signers");
                if (CertificateOf(signers.NextGroup(), isV3) is { } certificate)
                    certificates.Add(certificate);
            }
        }
        catch (InvalidDataException damage)
        {
            return Signers.Defective($"{step}: {damage.Message}");
        }
        return certificates.Count > 0 ? Signers.Of(certificates) : Signers.Defective("No signers found");
    }

    /// <summary>Null for a v3 signer that is meant for other API levels.</summary>
    private static byte[]? CertificateOf(Fields signer, bool isV3)
    {
        var signedData = signer.NextGroup();
        if (isV3 && (signer.NextInt(), signer.NextInt()) is not ( <= ApiLevel.SchemeV3, >= ApiLevel.SchemeV3))
            return null;

        var signatures = signer.NextGroup();
        _ = signer.NextBytes(); // The public key, which only verifying would need.
        if (!signatures.HasMore)
            throw new InvalidDataException("No signatures found");

        _ = signedData.NextGroup(); // The digests, likewise.
        var chain = signedData.NextGroup();
        return chain.HasMore ? Decodable(chain.NextBytes()) : throw new InvalidDataException("No certificates listed");
    }

    private static byte[] Decodable(Bytes certificate)
    {
        try
        {
            X509CertificateLoader.LoadCertificate(certificate.Span).Dispose();
            return certificate.Span.ToArray();
        }
        catch (CryptographicException)
        {
            throw new InvalidDataException("Failed to decode certificate #1");
        }
    }
}
