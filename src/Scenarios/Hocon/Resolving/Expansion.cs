using PmsActors.Scenarios.Hocon.Parsing;

namespace PmsActors.Scenarios.Hocon.Resolving;

/// <summary>
/// Turns drafts into finished values, all the way down. A value that is substituted many times is built once and
/// counted every time, so a file that would expand without end is refused before it uses the memory.
/// </summary>
internal sealed class Expansion
{
    private readonly Evaluator evaluator = new();
    private readonly Allowance size = new();
    private readonly Dictionary<Draft, Finished> finished = [];
    private readonly HashSet<Draft> enclosing = [];

    public static HoconObject Of(ObjectSyntax document) => (HoconObject)new Expansion().Expand(new Root(document), document.Origin)!.Value.Value;

    private Finished? Expand(Pending pending, Origin origin) => evaluator.Evaluate(pending) switch
    {
        null => null,
        ScalarDraft scalar => ExpandScalar(scalar, origin),
        var container when finished.TryGetValue(container, out var known) => Reuse(known, origin),
        var container => finished[container] = ExpandContainer(container, origin),
    };

    private Finished ExpandScalar(ScalarDraft scalar, Origin origin)
    {
        size.Spend(scalar.Text.Length, origin);
        return new(scalar.Scalar, scalar.Text.Length, Levels: 0);
    }

    private Finished Reuse(Finished known, Origin origin)
    {
        size.Spend(known.Size, origin);
        return enclosing.Count + known.Levels - 1 <= Limits.Depth ? known : throw Limits.TooDeep(origin);
    }

    private Finished ExpandContainer(Draft container, Origin origin)
    {
        if (enclosing.Count > Limits.Depth)
            throw Limits.TooDeep(origin);
        if (!enclosing.Add(container))
            throw new BadInputException(origin, $"The substitutions form a cycle: they put {container.Description} inside itself.");

        var before = size.Spent;
        var (value, levelsInside) = container is ObjectDraft fields ? ExpandFields(fields) : ExpandItems((ArrayDraft)container);
        enclosing.Remove(container);
        return new(value, size.Spent - before, levelsInside + 1);
    }

    private (HoconValue, int Levels) ExpandFields(ObjectDraft draft)
    {
        // Evaluating is cheap and expanding is not, so a field that is plainly too large is found before any is built.
        var slots = draft.Fields;
        foreach (var slot in slots)
            evaluator.Evaluate(slot.Value);

        List<HoconField> fields = new(slots.Length);
        var levels = 0;
        foreach (var ((origin, key), _, pending) in slots)
        {
            size.Spend(key.Length + 1, origin);
            if (Expand(pending, origin) is not { } field)
                continue;
            fields.Add(new(key, origin, field.Value));
            levels = Math.Max(levels, field.Levels);
        }
        return (new HoconObject(draft.Origin, fields), levels);
    }

    private (HoconValue, int Levels) ExpandItems(ArrayDraft draft)
    {
        size.Spend(draft.Items.Length, draft.Origin);
        List<HoconValue> items = new(draft.Items.Length);
        var levels = 0;
        foreach (var definition in draft.Items.Chunks().SelectMany(chunk => chunk))
        {
            if (Expand(definition, definition.Origin) is not { } item)
                continue;
            items.Add(item.Value);
            levels = Math.Max(levels, item.Levels);
        }
        return (new HoconArray(draft.Origin, items), levels);
    }

    /// <param name="Size">Never more than the characters it takes to write the value out, so only substitutions can pass the limit.</param>
    /// <param name="Levels">How deep its objects and lists nest, counting itself.</param>
    private readonly record struct Finished(HoconValue Value, int Size, int Levels);
}
