using PmsActors.Host.Journal.Sharing;

namespace PmsActors.Host.Journal;

/// <summary>
/// A run as a file of JSON Lines: a header, a line for each delivery, and a closing line. The closing line is there
/// even when the run has no footer, which tells an incomplete run from a file that was cut off.
/// </summary>
internal sealed class RunExport : IDisposable
{
    private readonly LineFile file;

    private RunExport(LineFile file)
    {
        this.file = file;
        var (first, last) = (Lines().First(), Lines().Last());
        Run = new RunSummary(first.Run!, (RunHeader)first.Record!, last.Record as RunFooter);
        RecordCount = last.Events!.Value + (Run.Footer is null ? 1 : 2);
    }

    public RunSummary Run { get; }

    /// <summary>The header, the deliveries and the footer, if there is one.</summary>
    public int RecordCount { get; }

    /// <summary>The file appears whole or not at all.</summary>
    public static Task Write(string path, RunSummary run, IAsyncEnumerable<RunEvent> events) => AtomicFile.Write(path, async output =>
    {
        var count = 0;
        WriteLine(output, new ExportLine(run.Header, Run: run.Id));
        await foreach (var delivery in events)
        {
            WriteLine(output, new ExportLine(delivery));
            count++;
        }
        WriteLine(output, new ExportLine(run.Footer, Events: count));
    });

    /// <summary>Checks every line, and keeps none but the two ends. A fault is a <see cref="BadInputException"/>.</summary>
    public static RunExport Open(string path)
    {
        var file = LineFile.Open(path);
        try
        {
            return new RunExport(file);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>Streams the deliveries from the file, as often as it is called.</summary>
    public IEnumerable<RunEvent> Events() => Records().OfType<RunEvent>();

    public IEnumerable<object> Records() => Lines().Select(line => line.Record).OfType<object>();

    public void Dispose() => file.Dispose();

    private static void WriteLine(Stream output, ExportLine line)
    {
        output.Write(line.ToBytes());
        output.WriteByte((byte)'\n');
    }

    private IEnumerable<ExportLine> Lines()
    {
        var (count, lastNumber, closed) = (0, 0, false);
        foreach (var (number, text) in file.Lines())
        {
            if (closed)
                throw file.Fault(number, "the run has ended, but the file goes on");

            var line = Parse(number, text.Span);
            if (Misplaced(line, count) is { } cause)
                throw file.Fault(number, cause);

            (count, lastNumber, closed) = (count + 1, number, line.Events is not null);
            yield return line;
        }

        if (!closed)
            throw file.Fault(lastNumber + 1, count == 0 ? "the file is empty" : "the file is cut off: the run's footer is missing");
    }

    private ExportLine Parse(int number, ReadOnlySpan<byte> text) => ExportLine.Parse(text) switch
    {
        NewerHeader newer => throw file.Fault(number, $"the run is in {RunFormat.TooNew(newer.Format)}"),
        Unreadable unreadable => throw file.Fault(number, $"the line {unreadable.Reason}"),
        var line => (ExportLine)line,
    };

    private static string? Misplaced(ExportLine line, int linesBefore) => (line, linesBefore) switch
    {
        ({ Record: not RunHeader }, 0) => "an exported run must begin with its header",
        ({ Record: RunHeader }, > 0) => "a second header; a file holds one run",
        ({ Events: { } events }, _) when events != linesBefore - 1 => $"the run has {events} deliveries, but the file holds {linesBefore - 1}",
        _ => null,
    };
}
