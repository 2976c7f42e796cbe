namespace PmsActors.Actors;

internal enum StepState
{
    Done,
    Interrupted,
    Hung,
}

/// <summary>How one step ended.</summary>
internal sealed record StepResult(Ticket Ticket, Step Step, StepState State, string Stdout = "", string Stderr = "", int? Exit = null) : IBrief
{
    /// <summary>How many restarts came before it began.</summary>
    public int Boot { get; init; }

    /// <summary>What its results said about the packages that it changed.</summary>
    public Seq<Standing> Promises { get; init; }

    /// <summary>Whether it was told to wait for the user, so that its real result comes later.</summary>
    public bool IsPending { get; init; }

    public SessionId? CreatedSession { get; init; }

    /// <summary>The line that says most about how a step went, past adb's announcement and a stack trace's heading.</summary>
    public static string Headline(string stdout, string stderr) => $"{stderr}\n{stdout}".Split('\n').FirstOrDefault(line => !IsPreamble(line)) ?? "";

    /// <summary>Whether a line only announces what follows.</summary>
    public static bool IsPreamble(string line) =>
        line is "" or "Performing Streamed Install" or "Performing Push Install" or "adb: failed to finalize session"
        || line.Split(' ') is ["Exception", "occurred", "while", ..] or ["Created", _, "session", "ID", _];

    public override string ToString() => $"{Step} -> {Headline(Stdout, Stderr)} [{Exit}]";
}

/// <summary>How far one client has got.</summary>
/// <param name="Script">Null once it has nothing left to run.</param>
/// <param name="IsOpen">Whether its next step has begun.</param>
/// <param name="IsAwake">Whether it has been told to go on since the latest restart.</param>
/// <param name="Late">The results that came when no step was waiting for them.</param>
internal sealed record ClientLog(
    Script? Script = null, Trail<StepResult> Results = default, bool IsOpen = false, bool IsAwake = false, Seq<Result> Late = default)
{
    public SessionId? Session { get; init; }

    public Step? Next => Script?[Results.Count];

    public Ticket Ticket => new(Script!.Client, Results.Count);

    public ClientLog With(StepResult result) => this with
    {
        Results = Results.Add(result),
        IsOpen = false,
        Session = result.CreatedSession ?? Session,
        Script = Script![Results.Count + 1] is null ? null : Script,
    };
}

/// <param name="Number">How many restarts came before it.</param>
/// <param name="Packages">The registry as its scan left it.</param>
internal sealed record CompletedBoot(int Number, RegistryState Packages);

/// <summary>All that has been seen of the device from outside.</summary>
internal sealed record Transcript(
    Map<ClientLog> Clients = default, int Restarts = 0, Seq<Crash> Crashes = default, Seq<CompletedBoot> Boots = default);
