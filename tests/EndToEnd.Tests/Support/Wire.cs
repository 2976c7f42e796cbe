using System.Net;
using System.Net.Sockets;
using System.Text;

namespace PmsActors.EndToEnd.Tests;

internal sealed record WirePacket(string Kind, uint First, uint Second, byte[] Payload);

/// <summary>The host's side of the transport, written apart from the device's so that it can also get things wrong. It reads one stream at a time.</summary>
internal sealed class Wire : IDisposable
{
    private const int Chunk = 256 * 1024;

    private readonly TcpClient client = new() { NoDelay = true };
    private readonly List<byte> heard = [];
    private uint own, peer;
    private bool isOpen;

    public string Banner { get; private set; }

    public static async Task<Wire> Dial(int port)
    {
        var wire = new Wire();
        await wire.client.ConnectAsync(IPAddress.Loopback, port);
        return wire;
    }

    public static async Task<Wire> Connect(int port)
    {
        var wire = await Dial(port);
        await wire.Send(Encode("CNXN", 0x01000001, 1 << 20, "host::features=shell_v2,cmd,abb_exec"u8.ToArray()));
        wire.Banner = await wire.Receive() is ("CNXN", 0x01000000, Chunk, var banner) ? Encoding.UTF8.GetString(banner) : null;
        return wire;
    }

    public static byte[] Encode(string kind, uint first, uint second, byte[] payload, uint? length = null, uint? checksum = null, uint? magic = null)
    {
        var command = BitConverter.ToUInt32(Encoding.ASCII.GetBytes(kind));
        uint[] header = [command, first, second, length ?? (uint)payload.Length, checksum ?? (uint)payload.Sum(value => value), magic ?? ~command];
        return [.. header.SelectMany(BitConverter.GetBytes), .. payload];
    }

    /// <summary>A record of the sync protocol.</summary>
    public static byte[] Sync(string id, byte[] body, int? length = null) => [.. Encoding.ASCII.GetBytes(id), .. BitConverter.GetBytes(length ?? body.Length), .. body];

    public async Task Send(byte[] bytes) => await client.GetStream().WriteAsync(bytes);

    /// <summary>Null once the device has dropped the connection.</summary>
    public async Task<WirePacket> Receive()
    {
        using var patience = new CancellationTokenSource(Tools.Patience);
        try
        {
            var header = new byte[24];
            await client.GetStream().ReadExactlyAsync(header, patience.Token);
            var payload = new byte[BitConverter.ToInt32(header, 12)];
            await client.GetStream().ReadExactlyAsync(payload, patience.Token);
            Assert.Equal(payload.Sum(value => value), BitConverter.ToInt32(header, 16));
            return new(Encoding.ASCII.GetString(header, 0, 4), BitConverter.ToUInt32(header, 4), BitConverter.ToUInt32(header, 8), payload);
        }
        catch (IOException)
        {
            return null;
        }
    }

    /// <summary>False when the device refuses. A stream that was open stays so, unread.</summary>
    public async Task<bool> Open(string service)
    {
        heard.Clear();
        await Send(Encode("OPEN", ++own, 0, Encoding.UTF8.GetBytes(service + "\0")));
        isOpen = true;
        return await Next() == "OKAY";
    }

    public async Task Write(byte[] bytes)
    {
        foreach (var chunk in bytes.Chunk(Chunk))
        {
            await Send(Encode("WRTE", own, peer, chunk));
            while (await Next() == "WRTE")
            {
            }
        }
    }

    public Task Close() => Send(Encode("CLSE", own, peer, []));

    /// <summary>All that the stream has said, once that holds the text or the stream has ended.</summary>
    public async Task<string> ReadUntil(string text)
    {
        while (isOpen && (text is null || !Encoding.Latin1.GetString([.. heard]).Contains(text, StringComparison.Ordinal)))
            await Next();
        return Encoding.Latin1.GetString([.. heard]);
    }

    public async Task<string> Run(string service, byte[] input = null)
    {
        Assert.True(await Open(service));
        await Write(input ?? []);
        return await ReadUntil(null);
    }

    public Task<string> Shell(string line) => Run($"shell:{line}");

    public Task<string> Install(byte[] apk, string options = "-r") => Run($"exec:cmd package install {options} -S {apk.Length}", apk);

    public Task<string> Push(string path, byte[] bytes) =>
        Run("sync:", [.. Sync("SEND", Encoding.UTF8.GetBytes($"{path},33188")), .. bytes.Chunk(65_536).SelectMany(chunk => Sync("DATA", chunk)), .. Sync("DONE", []), .. Sync("QUIT", [])]);

    public void Dispose() => client.Dispose();

    private async Task<string> Next()
    {
        WirePacket packet;
        do
            packet = await Receive();
        while (packet is not null && packet.Second != own);
        (peer, isOpen) = (packet?.First ?? 0, packet?.Kind is "OKAY" or "WRTE");
        if (packet?.Kind == "WRTE")
        {
            heard.AddRange(packet.Payload);
            await Send(Encode("OKAY", own, peer, []));
        }

        return packet?.Kind;
    }
}
