using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Configuration;
using Akka.Remote.Transport.DotNetty;

namespace PmsActors.Host.Cluster;

/// <summary>One life of a member of the cluster. A node that was removed cannot come back, so its process starts another.</summary>
internal sealed class Node : IAsyncDisposable
{
    /// <param name="distrusted">Told of each certificate that is turned away: whose it is, and why.</param>
    public Node(Station station, string role, Action<string> distrusted)
    {
        var (address, tls) = station;
        var settings = ConfigurationFactory.ParseString($$"""
            akka.cluster.roles = [{{role}}]
            akka.remote.dot-netty.tcp {
              hostname = "{{address.Host.Trim('[', ']')}}"
              port = {{address.Port}}
              enable-ssl = {{(tls is null ? "off" : "on")}}
            }
            """).WithFallback(ConfigurationFactory.FromResource<Node>("cluster.conf"));
        var setup = ActorSystemSetup.Create(BootstrapSetup.Create().WithConfig(settings));
        if (tls is not null)
            setup = setup.And(new DotNettySslSetup(tls.Certificate, suppressValidation: false, requireMutualAuthentication: true, (other, _, _, _, _) => Trusts(tls, other)));

        try
        {
            System = ActorSystem.Create("pms", setup);
        }
        catch (Exception error) when (SocketFailure(error) is { } cause)
        {
            throw new BadInputException($"Cannot listen on {address}: {cause.Message}.");
        }

        Membership = Akka.Cluster.Cluster.Get(System);

        bool Trusts(Credentials own, X509Certificate2? other)
        {
            if (own.Objection(other) is not { } objection)
                return true;
            distrusted($"certificate '{other?.Subject}' is not trusted: {objection}");
            return false;
        }
    }

    public ActorSystem System { get; }

    public Akka.Cluster.Cluster Membership { get; }

    public Endpoint Address => EndpointOf(Membership.SelfAddress);

    public static Endpoint EndpointOf(Address node) => new(node.Host ?? "", node.Port ?? 0);

    public Address AddressOf(Endpoint other) => Membership.SelfAddress.WithHost(other.Host).WithPort(other.Port);

    /// <summary>Sends what is still queued, and closes the port.</summary>
    public async ValueTask DisposeAsync() => await System.Terminate();

    private static SocketException? SocketFailure(Exception? error) =>
        error is null or SocketException ? (SocketException?)error : SocketFailure(error.InnerException);
}
