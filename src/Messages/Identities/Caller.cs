namespace PmsActors.Messages;

/// <summary>Who is making a binder call.</summary>
/// <param name="App">Null for root, the system and the shell.</param>
internal sealed record Caller(int Uid, PackageName? App = null) : IBrief
{
    public static readonly Caller Root = new(0), System = new(1000), Shell = new(2000);

    public UserId User => new(Uid / 100_000);

    public bool IsShellOrRoot => this == Shell || this == Root;

    public bool IsSystemOrRoot => this == System || this == Root;

    public override string ToString() => App?.Value ?? $"uid {Uid}";
}
