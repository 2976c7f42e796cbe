using PmsActors.Scenarios.Hocon.Parsing;

namespace PmsActors.Scenarios.Hocon.Resolving;

/// <summary>
/// A value worked out one level deep: its items or keys are known, but their values may not be.
/// That is what lets one field of an object refer to another.
/// </summary>
internal abstract class Draft(Origin origin)
{
    public Origin Origin => origin;

    public abstract string Description { get; }

    /// <summary>Puts text after text, or a list after a list. Null is an optional substitution that found nothing.</summary>
    public static Draft? Concatenate(Draft? left, Draft? right, Origin start, Origin joint) => (left, right) switch
    {
        (null, _) => right,
        (_, null) => left,
        (ScalarDraft a, ScalarDraft b) => new ScalarDraft(start, ScalarKind.String, a.Text.Then(b.Text, joint), a.IsGap && b.IsGap),
        (ArrayDraft a, ArrayDraft b) => new ArrayDraft(start, a.Items.Then(b.Items, joint)),
        (ScalarDraft { IsGap: true }, _) => right,
        (_, ScalarDraft { IsGap: true }) => left,
        _ => throw CannotJoin(left, right.Description, joint),
    };

    public static BadInputException CannotJoin(Draft left, string right, Origin joint) =>
        new(joint, $"Cannot join {left.Description} and {right} into one value. Is a comma or a new line missing?");
}

internal sealed class ScalarDraft(Origin origin, ScalarKind kind, Rope<string> text, bool isGap) : Draft(origin)
{
    public Rope<string> Text => text;

    public bool IsGap => isGap;

    /// <summary>Built once, however often it is substituted.</summary>
    public HoconScalar Scalar => field ??= new(Origin, kind, string.Concat(text.Chunks()));

    public override string Description => kind switch
    {
        ScalarKind.String => "text",
        ScalarKind.Number => "a number",
        ScalarKind.Boolean => "a boolean",
        _ => "null",
    };

    public static ScalarDraft Of(Fragment fragment) =>
        new(fragment.Origin, KindOf(fragment), Rope<string>.Of(fragment.Text, fragment.Text.Length), fragment.Kind is FragmentKind.Gap);

    private static ScalarKind KindOf(Fragment fragment) => fragment switch
    {
        { Kind: not FragmentKind.Unquoted } => ScalarKind.String,
        { Text: "true" or "false" } => ScalarKind.Boolean,
        { Text: "null" } => ScalarKind.Null,
        _ => Characters.IsNumber(fragment.Text) ? ScalarKind.Number : ScalarKind.String,
    };
}

internal sealed class ArrayDraft(Origin origin, Rope<Definition[]> items) : Draft(origin)
{
    public Rope<Definition[]> Items => items;

    public override string Description => "a list";

    public static ArrayDraft Of(ArraySyntax array, Scope scope)
    {
        Definition[] items = [.. array.Items.Select(item => new Definition(item, Pending.Nothing, scope.InsideArray()))];
        return new(array.Origin, Rope<Definition[]>.Of(items, items.Length));
    }
}
