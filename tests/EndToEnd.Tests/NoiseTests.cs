using System.Text;
using PmsActors.Simulation;

namespace PmsActors.EndToEnd.Tests;

/// <summary>Whatever one connection sends, the served device meets no defect and goes on serving the others.</summary>
[Trait("Fuzzing", "yes")]
public sealed class NoiseTests
{
    private static readonly string[] Kinds = ["WRTE", "WRTE", "WRTE", "WRTE", "WRTE", "OKAY", "OKAY", "OPEN", "CLSE", "CNXN", "AUTH"];

    private static readonly string[] Services =
        ["sync:", "sync:", "shell:", "shell,v2,pty:", "shell,v2,raw:cat", "shell,v2:sh", "exec:cmd package install -S 40", "exec:cat > /sdcard/noise", "track-jdwp", "shell,:'", ""];

    private static readonly string[] SyncIds = ["SEND", "DATA", "DONE", "STAT", "LIST", "RECV", "QUIT", "????"];

    private static readonly string[] Texts =
        ["", "/", "/sdcard/a,420", "/sdcard/a/b,420", ",0", "/,1", "../..,420", "/sdcard/'\n,420", "/data/system/packages.xml", "echo a\n", "\u0003", "\u007f\u007f\r", "\u001b[A", "if\n", "é\0"];

    [Fact]
    public async Task No_packet_meets_a_defect()
    {
        var dice = new Dice(1);
        await using var device = await Served.Start();
        using var bystander = await device.Connect();

        for (var left = Fuzzing.Cases(300); left > 0; left--)
        {
            using var wire = await device.Connect();
            try
            {
                await wire.Open(dice.Pick(Services));
                for (var packets = 1 + dice.Below(6); packets > 0; packets--)
                    await wire.Send(Packet(dice));
                // The device has dealt with what came first by the time that it has answered another connection.
                Assert.Equal("there\n", await bystander.Shell("echo there"));
            }
            catch (IOException)
            {
                // It has dropped the noisy connection.
            }
        }

        Assert.Equal("Success\n", await bystander.Install(Tools.Bytes("notes-v1")));
    }

    private static byte[] Packet(Dice dice)
    {
        var kind = dice.Pick(Kinds);
        var payload = kind == "OPEN" ? Encoding.UTF8.GetBytes(dice.Pick(Services)) : [.. Enumerable.Range(0, dice.Below(4)).SelectMany(_ => Piece(dice))];
        var packet = Wire.Encode(kind, Id(dice), Id(dice), payload);
        if (dice.OneIn(12))
            packet[dice.Below(packet.Length)] ^= (byte)(1 << dice.Below(8));
        return dice.OneIn(20) ? packet[..dice.Below(packet.Length)] : packet;
    }

    /// <summary>Mostly that of the stream which is open.</summary>
    private static uint Id(Dice dice) => dice.OneIn(8) ? dice.Pick<uint>([0, 2, 4096, uint.MaxValue]) : 1;

    /// <summary>A record of the sync protocol, a frame of the shell's, plain text or any bytes.</summary>
    private static byte[] Piece(Dice dice)
    {
        var text = Encoding.UTF8.GetBytes(dice.Pick(Texts));
        var length = dice.OneIn(6) ? dice.Pick([-1, 0, 70_000, int.MaxValue]) : text.Length;
        return dice.Below(5) switch
        {
            0 or 1 => Wire.Sync(dice.Pick(SyncIds), text, length),
            2 => [(byte)dice.Below(7), .. BitConverter.GetBytes(length), .. text],
            3 => text,
            _ => [.. Enumerable.Range(0, dice.Below(50)).Select(_ => (byte)dice.Below(256))],
        };
    }
}
