using System.Net;
using System.Net.Sockets;
using System.Text;
using PmsActors.Host.Serve;
using static PmsActors.EndToEnd.Tests.Tools;

namespace PmsActors.EndToEnd.Tests;

public sealed class TransportTests
{
    [Fact]
    public async Task The_banner_offers_two_features_and_other_services_are_refused()
    {
        await using var served = await Served.Start();
        using var wire = await served.Connect();

        Assert.Equal("device::ro.product.name=pms;ro.product.model=PmsActors;ro.product.device=pms;features=cmd,shell_v2", wire.Banner);
        Assert.False(await wire.Open("abb_exec:package"));
        Assert.False(await wire.Open($"tcp:{served.Port}"));
        Assert.True(await wire.Open("track-jdwp"));
        Assert.Equal("0000", await wire.ReadUntil("0000"));
        Assert.Equal("\u0001\u0002\0\0\0a\n\u0002\u0002\0\0\0b\n\u0003\u0001\0\0\0\u0005", await wire.Run("shell,v2,TERM=x,raw:echo a; echo b >&2; exit 5"));
    }

    [Fact]
    public async Task A_malformed_packet_ends_only_its_own_connection()
    {
        await using var served = await Served.Start();
        using var bystander = await served.Connect();
        var open = "shell:true\0"u8.ToArray();

        foreach (var packet in new[] { Wire.Encode("OPEN", 1, 0, open, checksum: 1), Wire.Encode("WRTE", 1, 1, [], length: 262_145), Wire.Encode("OPEN", 1, 0, open, magic: 0) })
        {
            using var wire = await served.Connect();
            await wire.Send(packet);
            Assert.Null(await wire.Receive());
        }

        Assert.Equal("still here\n", await bystander.Shell("echo still here"));
        Assert.Matches("(?s)wrong checksum.*262145 bytes, and the limit is 262144.*no adb packet", (await served.Stop()).Error);
    }

    [Fact]
    public async Task Stalled_clients_hold_up_nobody()
    {
        await using var served = await Served.Start();
        using Wire silent = await Wire.Dial(served.Port), halfway = await served.Connect(), wire = await served.Connect();
        await halfway.Send(Wire.Encode("OPEN", 1, 0, [1, 2, 3])[..25]);
        await wire.Open("exec:cmd package install -S 9000");
        await wire.Write(Bytes("notes-v1")[..100]);
        await wire.Open("shell:while true; do echo never read; done");

        Assert.Equal("Success\n", await wire.Install(Bytes("notes-v1")));
    }

    [Fact]
    public async Task An_APK_that_is_cut_off_fails_on_the_device_and_leaves_nothing_behind()
    {
        await using var served = await Served.Start();
        using var wire = await served.Connect();
        using (var vanishing = await served.Connect())
        {
            await vanishing.Open($"exec:cmd package install -S {Bytes("notes-v1").Length}");
            await vanishing.Write(Bytes("notes-v1")[..4000]);
        }

        await wire.Shell("logcat | grep -q onSessionFinished");
        Assert.Equal("", await wire.Shell("pm list packages -3; ls /data/app"));
        Assert.Equal("Success\n", await wire.Install(Bytes("notes-v1")));
    }

    [Fact]
    public async Task An_upload_past_the_quota_is_refused_and_what_the_device_drops_is_free_again()
    {
        await using var served = await Served.Start("--quota", "12000");
        using var wire = await served.Connect();

        Assert.Equal("Success\n", await wire.Install(Bytes("notes-v1")));
        Assert.Contains("No space left on device (the quota for uploads is 12000 bytes", await wire.Install(Bytes("notes-v2")));
        Assert.Contains("write failed: No space left on device", await wire.Push("/sdcard/a.apk", Bytes("notes-v2")));
        Assert.Equal("Success\n", await wire.Shell($"pm uninstall {Notes}"));
        Assert.Equal("Success\n", await wire.Install(Bytes("notes-v2")));
    }

    [Fact]
    public async Task Streams_connections_and_lines_past_their_limits_are_refused()
    {
        await using var served = await Served.Start();
        var wires = new List<Wire>();
        for (var count = 0; count < ServeLimits.Connections; count++)
            wires.Add(await served.Connect());
        for (var count = 0; count < ServeLimits.Streams; count++)
            Assert.True(await wires[0].Open("track-jdwp"));

        Assert.False(await wires[0].Open("track-jdwp"));
        using var extra = await Wire.Dial(served.Port);
        Assert.Null(await extra.Receive());
        Assert.Contains("longer than 16384 bytes", await wires[^1].Shell($"echo {new string('a', ServeLimits.LineBytes)}"));
        wires.ForEach(wire => wire.Dispose());
    }

    [Fact]
    public async Task A_malformed_sync_request_ends_only_its_stream()
    {
        await using var served = await Served.Start();
        using var wire = await served.Connect();
        var send = Wire.Sync("SEND", Encoding.UTF8.GetBytes("/sdcard/a,420"));

        Assert.Equal("FAIL\r\0\0\0path too long", await wire.Run("sync:", Wire.Sync("STAT", [], length: 1025)));
        Assert.EndsWith("oversize data message", await wire.Run("sync:", [.. send, .. Wire.Sync("DATA", [], length: 65_537)]));
        Assert.EndsWith("missing , in ID_SEND", await wire.Run("sync:", Wire.Sync("SEND", "/sdcard/a"u8.ToArray())));
        Assert.EndsWith("has a size, but no bytes", await wire.Run("sync:", Wire.Sync("RECV", "/system/framework/framework-res.apk"u8.ToArray())));
        Assert.Equal("1\n", await wire.Shell("test -e /sdcard/a; echo $?"));
    }

    [Fact]
    public async Task A_terminal_prompts_and_knows_backspace_and_Ctrl_C()
    {
        await using var served = await Served.Start();
        using var wire = await served.Connect();
        await wire.Open("shell:");

        await wire.ReadUntil("pms:/ $ ");
        await wire.Write("cd /datx\u007fa\r"u8.ToArray());
        await wire.ReadUntil("pms:/data $ ");
        await wire.Write("echo sle''eping; sleep 1000\r"u8.ToArray());
        await wire.ReadUntil("sleeping\r\n");
        await wire.Write([3]);
        await wire.ReadUntil("130|");
        await wire.Write([4]);

        Assert.EndsWith("sleeping\r\n^C\r\n130|pms:/data $ ", await wire.ReadUntil(null));
    }

    [Fact]
    public async Task A_port_in_use_is_named()
    {
        using var taken = new TcpListener(IPAddress.Loopback, 0);
        taken.Start();

        var (exit, _, error) = await Pms("serve", "--port", $"{((IPEndPoint)taken.LocalEndpoint).Port}", "--journal", "none");

        Assert.Equal(2, exit);
        Assert.StartsWith($"Cannot listen on {taken.LocalEndpoint}: the port is already in use.", error);
    }

    [Theory]
    [InlineData("--slow", "POST_INSTAL", "Did you mean 'POST_INSTALL'?")]
    [InlineData("--slow", "dexopt=soon", "takes a duration")]
    [InlineData("--quota", "lots", "takes a size")]
    [InlineData("--address", "here", "takes an IP address")]
    [InlineData("--android", "4.4", "is not modelled")]
    public async Task A_mistaken_option_is_bad_input(string option, string value, string cause)
    {
        var (exit, output, error) = await Pms("serve", "--port", "0", "--journal", "none", option, value);

        Assert.Equal((2, ""), (exit, output));
        Assert.Contains(cause, error);
    }

    [Fact]
    public void Only_an_address_beyond_loopback_gets_a_warning()
    {
        Assert.Null(ServeVerb.WarningFor(IPAddress.Loopback));
        Assert.Contains("no authentication", ServeVerb.WarningFor(IPAddress.Any));
    }
}
