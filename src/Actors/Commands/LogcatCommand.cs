namespace PmsActors.Actors;

/// <summary>The <c>logcat</c> program. In a scenario it prints what the actors have logged themselves, and ends.</summary>
internal sealed class LogcatCommand(Invocation call) : Command(call)
{
    private const string PriorityLetters = "VDIWEFS";

    public async Flow<int> Run()
    {
        if (Step.Tty is { } tty)
            return Show(tty, new(Invocation.Words, switches: "Bcds", valued: "btTv"));
        var clears = Invocation.Words.Contains("-c");
        var lines = await Call(Device.Logcat, new ReadLog(clears));
        return clears ? 0 : PrintAll(lines.Select(line => $"I/{line.Tag}: {line.Text}"));
    }

    private int Show(Tty tty, ToyboxOptions options)
    {
        var log = tty.Vitals.Log;
        if (options.Has('c'))
        {
            log.Clear();
            return 0;
        }

        var format = options.All('v') is [.., var named] ? named : LogFormats.Usual;
        if (!LogFormats.Names.Contains(format))
            return Fail($"Invalid parameter to -v: {format}");
        if (Thresholds(options) is not { } least)
            return Fail("Invalid filter expression");

        var latest = options.Number('t') ?? options.Number('T') ?? DeviceLog.MostLines;
        var entries = log.From(tty.LogPosition ?? log.End - latest).Where(entry => entry.Priority >= least.GetValueOrDefault(entry.Tag, least["*"]));
        if (options.Has('B'))
            Out.Write(LogFormats.Binary(entries));
        else
            Out.Write(string.Concat(entries.Select(entry => LogFormats.Text(entry, format))));
        tty.FollowsLog = tty.MayFollowLog && !options.Has('d') && !options.Has('t');
        tty.LogPosition = tty.FollowsLog ? log.End : null;
        return 0;
    }

    /// <summary>The least priority to show, by tag. Null when a filter is malformed.</summary>
    private static Dictionary<string, Priority>? Thresholds(ToyboxOptions options)
    {
        var least = new Dictionary<string, Priority> { ["*"] = options.Has('s') ? Priority.Silent : Priority.Verbose };
        foreach (var filter in options.Operands.SelectMany(word => word.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries)))
        {
            var halves = filter.Split(':');
            var rank = halves switch
            {
                [_] => 0,
                [_, [var letter, ..]] => PriorityLetters.IndexOf(char.ToUpperInvariant(letter)),
                _ => -1,
            };
            if (rank < 0)
                return null;
            least[halves[0]] = Priority.Verbose + rank;
        }

        return least;
    }
}
