using System.Net;
using System.Net.Sockets;

namespace PmsActors.Host.Serve;

/// <summary>The port that <c>adb connect</c> reaches.</summary>
internal sealed class Listener : IDisposable
{
    private const int IdleSeconds = 60, ProbeSeconds = 10, Probes = 3;

    private readonly Socket socket;
    private readonly Dictionary<Connection, Task> connections = [];

    private Listener(Socket socket) => this.socket = socket;

    public EndPoint Address => socket.LocalEndPoint!;

    public static Listener Open(IPEndPoint address)
    {
        Socket? socket = null;
        try
        {
            socket = new(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            socket.Bind(address);
            socket.Listen();
            return new(socket);
        }
        catch (SocketException error)
        {
            socket?.Dispose();
            throw new BadInputException(error.SocketErrorCode == SocketError.AddressAlreadyInUse
                ? $"Cannot listen on {address}: the port is already in use. Stop what is using it, or choose another with --port."
                : $"Cannot listen on {address}: {error.Message}.");
        }
    }

    /// <summary>Ends once it has been stopped and every connection has ended.</summary>
    public async Task Serve(IDaemon daemon, Action<string> complain, CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            try
            {
                Admit(await socket.AcceptAsync(stop), daemon, complain);
            }
            catch (Exception error) when (error is OperationCanceledException or SocketException)
            {
                // It has been stopped, or the peer left before it was let in.
            }
        }

        socket.Close();
        await DropAll();
    }

    /// <summary>As a reboot does. New connections are still let in.</summary>
    public Task DropAll()
    {
        lock (connections)
        {
            foreach (var connection in connections.Keys)
                connection.Drop();
            return Task.WhenAll(connections.Values);
        }
    }

    public void Dispose() => socket.Dispose();

    private void Admit(Socket peer, IDaemon daemon, Action<string> complain)
    {
        lock (connections)
        {
            if (connections.Count >= ServeLimits.Connections)
            {
                complain($"Refused a connection from {peer.RemoteEndPoint}: {ServeLimits.Connections} are open, which is the limit.");
                peer.Dispose();
                return;
            }

            peer.NoDelay = true;
            // These find a peer that has vanished without closing.
            peer.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.KeepAlive, true);
            peer.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveTime, IdleSeconds);
            peer.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveInterval, ProbeSeconds);
            peer.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveRetryCount, Probes);
            var connection = new Connection(peer, daemon, complain);
            connections[connection] = Task.Run(() => Serve(connection));
        }
    }

    private async Task Serve(Connection connection)
    {
        await connection.Serve();
        lock (connections)
            connections.Remove(connection);
        connection.Dispose();
    }
}
