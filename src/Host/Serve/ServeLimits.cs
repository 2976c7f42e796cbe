namespace PmsActors.Host.Serve;

/// <summary>What a served device takes from its clients. docs/adb.md states each of these.</summary>
internal static class ServeLimits
{
    public const int Connections = 32;

    /// <summary>On one connection.</summary>
    public const int Streams = 128;

    public const int LineBytes = 16 * 1024;

    /// <summary>The output that may wait for a client that does not read it.</summary>
    public const int UnreadBytes = 32 << 20;

    /// <summary>A pushed text up to this size can be read by the device's programs, while all such texts stay under the second limit.</summary>
    public const int TextBytes = 16 * 1024, AllTextBytes = 8 << 20;

    public const long UsualQuota = 4L << 30;

    public static readonly TimeSpan Handshake = TimeSpan.FromSeconds(10);

    /// <summary>How long a peer may stop in the middle of a packet or an upload.</summary>
    public static readonly TimeSpan Stall = TimeSpan.FromSeconds(60);
}
