namespace PmsActors.Host.Cluster;

/// <summary>Where a node listens, and how it proves who it is.</summary>
/// <param name="Tls">Null only on loopback.</param>
internal sealed record Station(Endpoint Address, Credentials? Tls);
