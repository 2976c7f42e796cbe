using System.Security.Cryptography;
using PmsActors.Messages;

namespace PmsActors.Apk;

/// <summary>What one signature scheme yields: signers, a defect, or neither when the APK does not use it.</summary>
internal readonly record struct Signers(Seq<string> Digests, string? Defect = null)
{
    public bool IsPresent => !Digests.IsEmpty || Defect is not null;

    public static Signers Of(IEnumerable<byte[]> certificates) => new(certificates
        .Select(certificate => Convert.ToHexStringLower(SHA256.HashData(certificate)))
        .Order(StringComparer.Ordinal)
        .ToSeq());

    public static Signers Defective(string defect) => new([], defect);
}
