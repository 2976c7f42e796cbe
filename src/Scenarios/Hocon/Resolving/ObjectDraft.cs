using System.Collections.Immutable;
using PmsActors.Scenarios.Hocon.Parsing;
using Slots = System.Collections.Immutable.ImmutableDictionary<string, PmsActors.Scenarios.Hocon.Resolving.Slot>;

namespace PmsActors.Scenarios.Hocon.Resolving;

/// <summary>A field of a draft. Its rank is the order in which its key first appeared.</summary>
internal sealed record Slot(Key Key, int Rank, Pending Value);

/// <summary>Shares its fields with the object it extends, so adding a key costs the same however many there are.</summary>
internal sealed class ObjectDraft(Origin origin, Slots slots) : Draft(origin)
{
    // A merge takes far more memory than its key takes text, and a few short lines can ask for billions of them.
    private const int MergeCost = 128;

    public static readonly ObjectDraft Empty = new(default, ImmutableDictionary.Create<string, Slot>());

    public override string Description => "an object";

    public IEnumerable<string> Keys => Fields.Select(slot => slot.Key.Name);

    public Slot[] Fields
    {
        get
        {
            var ranked = new Slot[slots.Count];
            foreach (var (_, slot) in slots)
                ranked[slot.Rank] = slot;
            return ranked;
        }
    }

    public Pending? this[string key] => slots.GetValueOrDefault(key)?.Value;

    /// <summary>This object, with the written members laid over it one by one.</summary>
    public ObjectDraft With(ObjectSyntax written, Scope scope)
    {
        var fields = slots.ToBuilder();
        Define(fields, written, scope);
        return new(written.Origin, fields.ToImmutable());
    }

    /// <summary>This object, with a substituted one laid over it.</summary>
    public ObjectDraft With(ObjectDraft above, Allowance work, Origin cause)
    {
        if (slots.IsEmpty || above == this)
            return above;

        var fields = slots.ToBuilder();
        foreach (var (key, _, value) in above.Fields)
        {
            work.Spend(key.Name.Length + MergeCost, cause);
            Set(fields, key, below => below == Pending.Nothing || below == value ? value : new Overlay(below, value, cause));
        }
        return new(above.Origin, fields.ToImmutable());
    }

    private static void Define(Slots.Builder fields, ObjectSyntax written, Scope scope)
    {
        foreach (var member in written.Members)
        {
            if (member is Assignment(var key, var value))
                Set(fields, key, earlier => new Definition(value, earlier, scope.Inside(key.Name)));
            else if (member is Inclusion(var content))
                Define(fields, content, scope.InsideInclude());
        }
    }

    private static void Set(Slots.Builder fields, Key key, Func<Pending, Pending> over)
    {
        var earlier = fields.GetValueOrDefault(key.Name);
        fields[key.Name] = new Slot(key, earlier?.Rank ?? fields.Count, over(earlier?.Value ?? Pending.Nothing));
    }
}
