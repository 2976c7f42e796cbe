namespace PmsActors.Actors;

/// <summary>The steps that one client runs, one after another.</summary>
/// <param name="First">The number of the first of them, among all that this client has run.</param>
internal sealed record Script(string Client, Seq<Step> Steps, int First = 0) : IBrief
{
    public const string Setup = "setup", Finally = "finally";

    public Step? this[int number] => number - First < Steps.Count ? Steps[number - First] : null;

    public override string ToString() => Client;
}

/// <summary>A command line that has been parsed and checked.</summary>
internal sealed record Step(string Text, ShellLine Line) : IBrief
{
    /// <summary>Set when the step is a power cut or a reboot.</summary>
    public Func<Ticket, Shutdown>? Shutdown { get; init; }

    /// <summary>Whether it only lets time pass, so that a restart has nothing to interrupt.</summary>
    public bool OnlyWaits { get; init; }

    public bool Launches { get; init; }

    /// <summary>What it means to change. The checks use this to tell what a step that never answered can account for.</summary>
    public Seq<Intent> Intents { get; init; }

    /// <summary>Set when somebody is waiting for it as it runs.</summary>
    public Tty? Tty { get; init; }

    public override string ToString() => Text;
}

/// <param name="Package">Null when only the run can tell.</param>
/// <param name="Version">Null when only the run can tell.</param>
internal sealed record Intent(IntentKind Kind, PackageName? Package = null, int? Version = null);

internal enum IntentKind
{
    Install,
    Remove,

    /// <summary>A change that leaves every package installed as it was.</summary>
    Other,
}
