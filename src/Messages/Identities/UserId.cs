using System.Globalization;

namespace PmsActors.Messages;

internal readonly record struct UserId(int Value) : IBrief
{
    public static readonly UserId System = new(0);

    public static readonly UserId All = new(-1);

    public bool Covers(UserId other) => this == All || this == other;

    /// <summary>The Linux uid of an app in this user.</summary>
    public int UidOf(int appId) => Value * 100_000 + appId;

    public override string ToString() => this == All ? "all" : Value.ToString(CultureInfo.InvariantCulture);
}

/// <param name="Partial">It is being created or removed. A boot that finds it so removes it.</param>
/// <param name="ProfileOf">The user whose managed profile it is.</param>
internal sealed record UserInfo(UserId Id, string Name, bool Running, bool Partial = false, UserId? ProfileOf = null)
{
    /// <summary>It has been stopped for good, though the package manager still counts it.</summary>
    public bool Dying { get; init; }
}
