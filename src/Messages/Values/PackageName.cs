namespace PmsActors.Messages;

internal readonly record struct PackageName(string Value) : IComparable<PackageName>, IBrief
{
    /// <summary>The framework itself.</summary>
    public static readonly PackageName Android = new("android");

    public int CompareTo(PackageName other) => string.CompareOrdinal(Value, other.Value);

    public override string ToString() => Value;
}
