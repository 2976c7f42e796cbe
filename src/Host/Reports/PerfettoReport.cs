using System.Text.Json;

namespace PmsActors.Host;

/// <summary>
/// Trace Event JSON, which Perfetto and chrome://tracing open. Most of a run happens at one virtual instant, so the time
/// axis counts deliveries instead: step N is at millisecond N.
/// </summary>
internal sealed class PerfettoReport(Utf8JsonWriter json, RunReport report)
{
    /// <summary>In microseconds. A step has a slice at its sender, and then one at its receiver.</summary>
    private const long Step = 1000, Slice = 400, Arrives = 500;

    private const int Process = 1;

    private readonly Picture picture = report.Picture;
    private readonly Dictionary<string, int> tracks = [];

    public static void Write(Stream output, RunReport report)
    {
        using var json = new Utf8JsonWriter(output);
        json.WriteStartObject();
        json.WriteString("displayTimeUnit", "ms");
        json.WriteStartArray("traceEvents");
        new PerfettoReport(json, report).WriteEvents();
        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static long TimeOf(int place) => (place + 1) * Step;

    private void WriteEvents()
    {
        Write(new { ph = "M", pid = Process, name = "process_name", args = new { name = $"{RunView.Heading(report.Scenario)}, {report.Source}" } });
        foreach (var breach in report.Breaches)
            WriteBreach(breach);
        foreach (var lane in picture.Lanes)
            Track(lane);
        // Slices that begin together nest in the order they are written, so the bands come first.
        foreach (var band in picture.Bands)
            WriteBand(band);
        foreach (var (place, arrow) in picture.Arrows.Index())
            WriteArrow(arrow, place);
    }

    private void WriteBreach(Breach breach)
    {
        var (from, to) = breach.Pair is var (first, second) ? (first.Step - 1, second.Step - 1) : (report.Focus, report.Focus);
        var (name, args) = ($"broke {breach.Invariant}", new { message = breach.Message, cause = breach.Cause });
        Write(new { ph = "X", pid = Process, tid = Track(name), cat = "violation", name, ts = TimeOf(from), dur = TimeOf(to + 1) - TimeOf(from), args });
    }

    private void WriteBand(Band band)
    {
        var (track, name, end) = band.Kind switch
        {
            BandKind.Frozen => ($"freezer of {band.Owner}", "frozen", TimeOf(band.To)),
            BandKind.Lock => ("install lock", $"{band.Owner} holds the install lock", TimeOf(band.To)),
            _ => (band.Owner, $"blocked in {picture.Arrows[band.From].Delivery.Message}", TimeOf(band.To + 1)),
        };
        Write(new { ph = "X", pid = Process, tid = Track(track), cat = band.Kind, name, ts = TimeOf(band.From), dur = end - TimeOf(band.From) });
    }

    private void WriteArrow(Arrow arrow, int place)
    {
        var (delivery, ts, name) = (arrow.Delivery, TimeOf(place), arrow.Label);
        var (from, to, cat) = (Track(picture.Lanes[arrow.From]), Track(delivery.Receiver), arrow.IsFolded ? "detail" : "message");
        var args = new { step = delivery.Step, virtualMilliseconds = delivery.Time, sender = delivery.Sender, fields = Timeline.AllOf(delivery.Fields) };
        Write(new { ph = "X", pid = Process, tid = from, cat, name = $"send {delivery.Message}", ts, dur = Slice });
        Write(new { ph = "s", pid = Process, tid = from, cat, name = delivery.Message, ts = ts + 1, id = place + 1 });
        Write(new { ph = "X", pid = Process, tid = to, cat, name, ts = ts + Arrives, dur = Slice, args });
        Write(new { ph = "f", pid = Process, tid = to, cat, name = delivery.Message, ts = ts + Arrives + 1, id = place + 1, bp = "e" });
        if (arrow.Mark != Mark.None)
            Write(new { ph = "i", pid = Process, tid = Track("broadcasts, kills, faults and reboots"), cat = arrow.Mark, name, ts = ts + Arrives, s = "t" });
    }

    /// <summary>The thread of this name, which is declared on first use.</summary>
    private int Track(string name)
    {
        if (tracks.TryGetValue(name, out var tid))
            return tid;
        // A thread with its process's number would be shown as the main thread.
        tid = tracks[name] = Process + tracks.Count + 1;
        Write(new { ph = "M", pid = Process, tid, name = "thread_name", args = new { name } });
        Write(new { ph = "M", pid = Process, tid, name = "thread_sort_index", args = new { sort_index = tid } });
        return tid;
    }

    private void Write<T>(T traceEvent) => JsonSerializer.Serialize(json, traceEvent, ReportJson.Options);
}
