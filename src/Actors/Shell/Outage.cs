namespace PmsActors.Actors;

/// <summary>What the programs that talk to system_server do when it is gone.</summary>
internal static class Outage
{
    private const int NoService = 20, BrokenPipe = 224;

    public static bool Affects(string program) => program is "pm" or "cmd" or "dumpsys" or "am" or "sim";

    /// <summary>The program starts while the device boots.</summary>
    public static int Refuse(Seq<string> words, Platform platform, Output error) => words[0] switch
    {
        "sim" => Say(error, "sim: The device has not finished booting.", 1),
        "dumpsys" => Say(error, $"Can't find service: {ServiceIn(words)}", 0),
        _ when platform.Release.Dialect.PmIsScript => Say(error, $"cmd: Can't find service: {ServiceIn(words)}", NoService),
        "cmd" => Say(error, $"Can't find service: {ServiceIn(words)}", NoService),
        "pm" => Say(error, "Error: Could not access the Package Manager.  Is the system running?", 1),
        _ => Say(error, "Error type 2", 1),
    };

    /// <summary>
    /// Settles what becomes of a line whose flow a crash has dropped. What needed system_server has ended. The shell, a
    /// <c>sleep</c> and a <c>logcat</c> have not, so a pipeline of those, or a <c>while</c> loop, starts over.
    /// </summary>
    public static void Interrupt(ShellLine line, Tty tty, Platform platform)
    {
        (tty.FollowsLog, tty.AwaitsLog) = (false, false);
        var status = tty.Running is [var program, ..] && Affects(program) ? Die(tty.Running, platform, tty.Streams.Error) : 1;
        if (tty.Shell.Position < line.Pipelines.Count && !StartsOver(line.Pipelines[tty.Shell.Position]))
            (tty.Shell.Position, tty.Shell.Status) = (tty.Shell.Position + 1, status);
        tty.Running = [];
    }

    private static bool StartsOver(Pipeline pipeline) => pipeline.Compound is WhileLoop
        || (pipeline.Compound is null && !pipeline.AllCommands.Any(command => command.Literals.Any(word => Affects(word) || word is "sh" or "adb")));

    private static int Die(Seq<string> words, Platform platform, Output error) => words[0] switch
    {
        "sim" => Say(error, "sim: system_server died.", 1),
        "dumpsys" => 0,
        _ when platform.Release.Dialect.PmIsScript => Say(error, $"cmd: Failure calling service {ServiceIn(words)}: Broken pipe (32)", BrokenPipe),
        "cmd" => 0,
        _ => Say(error, "Error: android.os.DeadObjectException", 1),
    };

    private static string ServiceIn(Seq<string> words) => words switch
    {
        ["am", ..] => "activity",
        ["cmd" or "dumpsys", var service, ..] => service,
        _ => "package",
    };

    private static int Say(Output error, string line, int exit)
    {
        error.WriteLine(line);
        return exit;
    }
}
