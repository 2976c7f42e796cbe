namespace PmsActors.Scenarios.Hocon.Resolving;

/// <summary>Counts the characters that substitutions stand for, and stops at the limit.</summary>
internal sealed class Allowance
{
    public int Spent { get; private set; }

    public void Spend(int size, Origin origin)
    {
        Spent += size;
        if (Spent > Limits.Size)
            throw Limits.ExpandsTooFar(origin);
    }
}
