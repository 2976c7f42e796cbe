using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;
using PmsActors.Scenarios.Hocon;

namespace PmsActors.Host.Cluster;

/// <summary>A node's address. Akka compares addresses as text, so each numeric one has a single spelling.</summary>
/// <param name="Port">0 for any that is free.</param>
internal sealed partial record Endpoint(string Host, int Port)
{
    public static readonly Endpoint Loopback = new("127.0.0.1", 0);

    /// <summary>A name is not looked up, since it may mean something else by the time it is used.</summary>
    public bool IsLoopback => IPAddress.TryParse(Host, out var address) && IPAddress.IsLoopback(address);

    /// <summary>Reads HOST:PORT. A port alone is on loopback.</summary>
    public static Endpoint Parse(string option, string text)
    {
        var parts = Shape().Match(text);
        if (!parts.Success || int.Parse(parts.Groups["port"].Value, CultureInfo.InvariantCulture) is not (<= IPEndPoint.MaxPort and var port))
            throw Malformed();
        var host = parts.Groups["host"].Value.ToLowerInvariant();
        if (host is "" or "localhost")
            return Loopback with { Port = port };
        if (!IPAddress.TryParse(host, out var address))
            return Uri.CheckHostName(host) == UriHostNameType.Dns ? new(host, port) : throw Malformed();
        if (address.Equals(IPAddress.Any) || address.Equals(IPAddress.IPv6Any))
            throw new BadInputException($"{option} needs the one address at which other nodes reach that machine, and {host} stands for all.");
        return new(address.AddressFamily == AddressFamily.InterNetworkV6 ? $"[{address}]" : $"{address}", port);

        BadInputException Malformed() => new($"{option} needs HOST:PORT, such as 127.0.0.1:7600, but found {Excerpt.Quoted(text)}.");
    }

    public override string ToString() => $"{Host}:{Port}";

    [GeneratedRegex(@"^((?<host>[A-Za-z0-9.-]+|\[[0-9A-Fa-f:.]+\]):)?(?<port>[0-9]{1,5})\z")]
    private static partial Regex Shape();
}
