using System.Globalization;
using System.Text;

namespace PmsActors.Actors;

/// <summary>The forms in which <c>logcat</c> prints a line.</summary>
internal static class LogFormats
{
    public const string Usual = "threadtime";

    public static readonly Seq<string> Names = [Usual, "brief", "long", "process", "raw", "tag", "thread", "time"];

    /// <summary>What a device's clock shows when it is first switched on.</summary>
    public static readonly DateTimeOffset Epoch = new(2017, 1, 1, 12, 0, 0, TimeSpan.Zero);

    private const int SystemPid = 700, SystemUid = 1000, SystemBuffer = 3, HeaderBytes = 28, LongestText = 1000;

    public static string Text(LogEntry entry, string format)
    {
        var (time, tid, letter, tag) = (
            (Epoch + entry.Time).ToString("MM-dd HH:mm:ss.fff", CultureInfo.InvariantCulture), TidOf(entry), $"{entry.Priority}"[0], entry.Tag);
        if (format == "long")
            return $"[ {time} {SystemPid,5}:{tid,5} {letter}/{tag,-8} ]\n{entry.Text}\n\n";
        return string.Concat(entry.Text.Split('\n').Select(line => format switch
        {
            "brief" => $"{letter}/{tag,-8}({SystemPid,5}): {line}\n",
            "process" => $"{letter}({SystemPid,5}) {line}  ({tag})\n",
            "raw" => $"{line}\n",
            "tag" => $"{letter}/{tag,-8}: {line}\n",
            "thread" => $"{letter}({SystemPid,5}:{tid,5}) {line}\n",
            "time" => $"{time} {letter}/{tag,-8}({SystemPid,5}): {line}\n",
            _ => $"{time} {SystemPid,5} {tid,5} {letter} {tag,-8}: {line}\n",
        }));
    }

    /// <summary>Android's logger_entry_v4 records.</summary>
    public static FileNode Binary(IEnumerable<LogEntry> entries)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        foreach (var entry in entries)
        {
            var payload = Encoding.UTF8.GetBytes($"{(char)entry.Priority}{entry.Tag}\0{entry.Text[..Math.Min(entry.Text.Length, LongestText)]}\0");
            var time = Epoch + entry.Time;
            writer.Write((ushort)payload.Length);
            writer.Write((ushort)HeaderBytes);
            foreach (var field in (int[])[SystemPid, TidOf(entry), (int)time.ToUnixTimeSeconds(), time.Millisecond * 1_000_000, SystemBuffer, SystemUid])
                writer.Write(field);
            writer.Write(payload);
        }

        return new(bytes.Length, bytes.ToArray());
    }

    private static int TidOf(LogEntry entry) => SystemPid + new Ticket(entry.Thread, 0).Draw(299);
}
