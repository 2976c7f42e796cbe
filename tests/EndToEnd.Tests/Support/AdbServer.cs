using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace PmsActors.EndToEnd.Tests;

/// <summary>An adb server of the test's own, which looks for no emulator and knows only the device that it is given.</summary>
internal sealed class AdbServer : IDisposable
{
    /// <summary>Making its key is the slow part of starting, so all the servers of a test run share one.</summary>
    private static readonly string Home = Directory.CreateDirectory(Path.Combine(AppContext.BaseDirectory, "adb-home")).FullName;

    private readonly string serial;
    private readonly Process server;

    private AdbServer(string serial)
    {
        using (var free = new TcpListener(IPAddress.Loopback, 0))
        {
            free.Start();
            Port = ((IPEndPoint)free.LocalEndpoint).Port;
        }

        this.serial = serial;
        server = Start("nodaemon", "server");
        server.BeginErrorReadLine();
        server.BeginOutputReadLine();
    }

    public int Port { get; }

    public static async Task<AdbServer> ConnectedTo(string serial)
    {
        var adb = new AdbServer(serial);
        try
        {
            await adb.UntilListening().WaitAsync(Tools.Patience);
            Assert.Equal($"connected to {serial}\n", (await adb.Run("connect", serial)).Out);
            await adb.Run("wait-for-device");
            return adb;
        }
        catch
        {
            adb.Dispose();
            throw;
        }
    }

    public Process Start(params string[] arguments) => Tools.Start(
        "adb",
        ["-P", $"{Port}", .. arguments],
        ("ADB_EMU", "0"), ("ADB_MDNS", "0"), ("ADB_USB", "0"), ("ADB_SERVER_SOCKET", $"tcp:{Port}"), ("ANDROID_SERIAL", serial), ("HOME", Home));

    public Task<Finished> Run(params string[] arguments) => Tools.Finish(Start(arguments));

    public async Task<string> Shell(string line) => (await Run("shell", line)).Out;

    public void Dispose()
    {
        server.Kill();
        server.WaitForExit();
        server.Dispose();
    }

    /// <summary>A client that found no server would start one that nobody stops.</summary>
    private async Task UntilListening()
    {
        while (true)
        {
            Assert.False(server.HasExited, "The adb server did not start.");
            try
            {
                using var probe = new TcpClient();
                await probe.ConnectAsync(IPAddress.Loopback, Port);
                return;
            }
            catch (SocketException)
            {
                await Task.Delay(20);
            }
        }
    }
}
