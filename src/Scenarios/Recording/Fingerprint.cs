using System.Security.Cryptography;
using System.Text;

namespace PmsActors.Scenarios;

/// <summary>A digest of deliveries, taken as they come.</summary>
internal sealed class Fingerprint : IDisposable
{
    private const int Bytes = 8;

    private readonly IncrementalHash digest = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);

    public static string Of(IEnumerable<Delivery> deliveries)
    {
        using var fingerprint = new Fingerprint();
        foreach (var delivery in deliveries)
            fingerprint.Add(delivery);
        return fingerprint.ToString();
    }

    public void Add(Delivery delivery) =>
        digest.AppendData(
            Encoding.UTF8.GetBytes($"{delivery.Time}\t{delivery.Sender}\t{delivery.Receiver}\t{delivery.Message}\t{delivery.Fields.GetRawText()}\n"));

    public override string ToString() => Convert.ToHexStringLower(digest.GetCurrentHash(), 0, Bytes);

    public void Dispose() => digest.Dispose();
}
