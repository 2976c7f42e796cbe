using PmsActors.Scenarios.Hocon.Parsing;

namespace PmsActors.Scenarios.Hocon.Resolving;

/// <summary>
/// What a key holds after one more line about it. An object extends the earlier value, no value at all leaves it
/// standing, and anything else replaces it.
/// </summary>
internal sealed class Definition(Syntax syntax, Pending earlier, Scope scope) : Pending
{
    public Origin Origin => syntax.Origin;

    public Pending Earlier => earlier;

    public override IEnumerable<Pending> Steps(Allowance work) => syntax switch
    {
        Append append => Append(append),
        Concatenation concatenation => Join(concatenation.Parts, work),
        _ => Join([syntax], work),
    };

    private IEnumerable<Pending> Append(Append append)
    {
        yield return earlier;
        if (earlier.Value is { } other and not ArrayDraft)
            throw new BadInputException(Origin, $"'+=' adds to a list, but the key holds {other.Description}.");

        Value = Draft.Concatenate(earlier.Value, ArrayDraft.Of(new(Origin, [append.Item]), scope), Origin, Origin);
    }

    private IEnumerable<Pending> Join(IReadOnlyList<Syntax> parts, Allowance work)
    {
        foreach (var part in parts)
        {
            var lookup = part is Substitution substitution ? new Lookup(substitution, earlier, scope) : Nothing;
            yield return lookup;

            if (Value is null or ScalarDraft { IsGap: true } && (part is ObjectSyntax || lookup.Value is ObjectDraft))
            {
                yield return earlier;
                Value = earlier.Value as ObjectDraft ?? ObjectDraft.Empty;
            }

            Value = (Value, part, lookup.Value) switch
            {
                (ObjectDraft below, ObjectSyntax written, _) => below.With(written, scope),
                (ObjectDraft below, _, ObjectDraft found) => below.With(found, work, part.Origin),
                ({ } other, ObjectSyntax, _) => throw Draft.CannotJoin(other, "an object", part.Origin),
                (_, ArraySyntax array, _) => FollowedBy(ArrayDraft.Of(array, scope), part),
                (_, Fragment fragment, _) => FollowedBy(ScalarDraft.Of(fragment), part),
                (_, _, var found) => FollowedBy(found, part),
            };
        }

        if (Value is null)
        {
            yield return earlier;
            Value = earlier.Value;
        }
    }

    private Draft? FollowedBy(Draft? next, Syntax part) => Draft.Concatenate(Value, next, Origin, part.Origin);
}
