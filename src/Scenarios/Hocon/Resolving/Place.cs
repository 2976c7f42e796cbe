using PmsActors.Scenarios.Hocon.Parsing;

namespace PmsActors.Scenarios.Hocon.Resolving;

/// <summary>A path from the root. Its value is the one that the path holds in the end, after every definition.</summary>
internal abstract class Place(int depth) : Pending
{
    public int Depth => depth;

    /// <summary>Whether a path followed from an ancestor of this place comes to it, or goes through it.</summary>
    public bool IsOn(IReadOnlyList<Key> path, Place ancestor)
    {
        for (var place = this; place != ancestor && place is Branch branch; place = branch.Parent)
        {
            var index = branch.Depth - ancestor.Depth - 1;
            if (index >= path.Count || path[index].Name != branch.Key)
                return false;
        }
        return true;
    }
}

internal sealed class Root(ObjectSyntax document) : Place(0)
{
    public override IEnumerable<Pending> Steps(Allowance work)
    {
        Value = ObjectDraft.Empty.With(document, new Scope(this, this, this));
        yield break;
    }
}

internal sealed class Branch(Place parent, string key) : Place(parent.Depth + 1)
{
    public Place Parent => parent;

    public string Key => key;

    public override IEnumerable<Pending> Steps(Allowance work)
    {
        yield return parent;
        var field = (parent.Value as ObjectDraft)?[key] ?? Nothing;
        yield return field;
        Value = field.Value;
    }
}

/// <summary>Where a value was written, as far as its substitutions care.</summary>
/// <param name="File">Where its file was included, which is the root for the scenario itself.</param>
/// <param name="Here">The key being defined. It is null inside a list, which no path can enter.</param>
internal readonly record struct Scope(Root Root, Place File, Place? Here)
{
    public Scope Inside(string key) => this with { Here = Here is null ? null : new Branch(Here, key) };

    public Scope InsideArray() => this with { Here = null };

    public Scope InsideInclude() => this with { File = Here ?? File };
}
