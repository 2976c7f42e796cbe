using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace PmsActors.Host.Cluster;

/// <summary>A node's certificate, and the authorities whose certificates it accepts. The machine's own are not among them.</summary>
internal sealed class Credentials(X509Certificate2 certificate, X509Certificate2Collection authorities)
{
    /// <summary>TLS server and TLS client. A node is both.</summary>
    private static readonly string[] Uses = ["1.3.6.1.5.5.7.3.1", "1.3.6.1.5.5.7.3.2"];

    public X509Certificate2 Certificate => certificate;

    /// <summary>Reads PEM files, and fails now if the other nodes would not accept the certificate.</summary>
    public static Credentials Load(string certificateFile, string keyFile, string authorityFile)
    {
        var authorities = new X509Certificate2Collection();
        Reading(authorityFile, () =>
        {
            authorities.ImportFromPemFile(authorityFile);
            return authorities.Count > 0 ? authorities : throw new CryptographicException("It holds no certificate in PEM form.");
        });
        using var pair = Reading($"{certificateFile} with the key {keyFile}", () => X509Certificate2.CreateFromPemFile(certificateFile, keyFile));
        // Windows does TLS only with a key that was loaded this way.
        var credentials = new Credentials(X509CertificateLoader.LoadPkcs12(pair.Export(X509ContentType.Pkcs12), password: null), authorities);
        return credentials.Objection(pair) is { } objection
            ? throw new BadInputException($"The certificate {certificateFile} is not trusted by the authority {authorityFile}: {objection}.")
            : credentials;
    }

    /// <summary>Null when a node with this certificate may take part.</summary>
    public string? Objection(X509Certificate2? other)
    {
        if (other is null)
            return "there is none";
        using var chain = new X509Chain();
        chain.ChainPolicy = new() { TrustMode = X509ChainTrustMode.CustomRootTrust, RevocationMode = X509RevocationMode.NoCheck, DisableCertificateDownloads = true };
        chain.ChainPolicy.CustomTrustStore.AddRange(authorities);
        foreach (var use in Uses)
            chain.ChainPolicy.ApplicationPolicy.Add(new(use));
        return chain.Build(other) ? null : chain.ChainStatus.FirstOrDefault().Status switch
        {
            X509ChainStatusFlags.NotTimeValid => "it has expired, or is not valid yet",
            X509ChainStatusFlags.NotValidForUsage => "it is not for both serverAuth and clientAuth",
            _ => "another authority signed it",
        };
    }

    private static T Reading<T>(string what, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            throw new BadInputException($"Cannot read the certificate {what}: {error.Message}");
        }
    }
}
