using System.Globalization;

namespace PmsActors.Messages;

/// <summary>
/// The step of a scenario that some work goes back to. Whatever Android draws at random is derived from it, so that two
/// schedules with the same result print the same.
/// </summary>
internal readonly record struct Ticket(string Client, int Step) : IBrief
{
    /// <summary>Work that no step asked for.</summary>
    public static readonly Ticket Boot = new("boot", 0);

    /// <summary>A number from 1 to <paramref name="most"/>.</summary>
    /// <param name="draw">Tells apart the numbers that one step needs.</param>
    public int Draw(int most, int draw = 0) => (int)(StableHash.Of(Client, Step * 1021 + draw + 1) % most) + 1;

    public override string ToString() => $"{Client}#{Step + 1}";
}

/// <summary>A message that a thread handles on behalf of a step.</summary>
internal interface ICaused
{
    Ticket Cause { get; }
}

internal readonly record struct SessionId(int Value) : IBrief
{
    public static SessionId For(Ticket ticket, int draw) => new(ticket.Draw(int.MaxValue - 1, draw));

    public override string ToString() => Value.ToString(CultureInfo.InvariantCulture);
}
