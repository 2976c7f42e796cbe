using System.CommandLine;
using PmsActors.Host.Cluster;

namespace PmsActors.Host;

/// <summary>The options that let a node use an address other than loopback.</summary>
internal sealed class TlsOptions
{
    private const string All = "--tls-cert, --tls-key and --tls-ca";

    private readonly Option<string?> certificate = new("--tls-cert") { Description = "This node's certificate, for mutual TLS.", HelpName = "PEM" };
    private readonly Option<string?> key = new("--tls-key") { Description = "The private key of that certificate.", HelpName = "PEM" };
    private readonly Option<string?> authority = new("--tls-ca") { Description = "The authority that signed the certificate of every node.", HelpName = "PEM" };

    public IEnumerable<Option<string?>> Symbols => [certificate, key, authority];

    /// <param name="addresses">Those that the node will listen on or connect to.</param>
    public Credentials? Read(Request request, params Endpoint[] addresses) =>
        (request.Value(certificate), request.Value(key), request.Value(authority)) switch
        {
            ({ } certificateFile, { } keyFile, { } authorityFile) => Credentials.Load(certificateFile, keyFile, authorityFile),
            (null, null, null) => Array.Find(addresses, address => !address.IsLoopback) is { } exposed
                ? throw new BadInputException($"{exposed.Host} is not a loopback address, so it needs mutual TLS: give {All}.")
                : null,
            _ => throw new BadInputException($"{All} go together."),
        };
}
