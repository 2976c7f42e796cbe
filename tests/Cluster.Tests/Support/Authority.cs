using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace PmsActors.Cluster.Tests;

/// <summary>Signs certificates, and writes them as PEM files.</summary>
internal sealed class Authority : IDisposable
{
    private readonly ECDsa key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
    private readonly X509Certificate2 root;

    public Authority(string file)
    {
        var request = new CertificateRequest($"CN={Path.GetFileName(file)}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        root = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-9), DateTimeOffset.UtcNow.AddDays(9));
        File.WriteAllText(Pem = file, root.ExportCertificatePem());
    }

    public string Pem { get; }

    /// <summary>The TLS options of a node that trusts this authority and some others.</summary>
    public string[] Issue(string name, int daysLeft = 1, Authority alsoTrusted = null)
    {
        using var own = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var certificate = new CertificateRequest($"CN={name}", own, HashAlgorithmName.SHA256)
            .Create(root, DateTimeOffset.UtcNow.AddDays(-5), DateTimeOffset.UtcNow.AddDays(daysLeft), [1, .. RandomNumberGenerator.GetBytes(8)]);
        return
        [
            "--tls-cert", Write("pem", certificate.ExportCertificatePem()),
            "--tls-key", Write("key", own.ExportPkcs8PrivateKeyPem()),
            "--tls-ca", Write("ca", $"{root.ExportCertificatePem()}\n{alsoTrusted?.root.ExportCertificatePem()}"),
        ];

        string Write(string extension, string text)
        {
            File.WriteAllText($"{Pem}.{name}.{extension}", text);
            return $"{Pem}.{name}.{extension}";
        }
    }

    public void Dispose()
    {
        root.Dispose();
        key.Dispose();
    }
}
