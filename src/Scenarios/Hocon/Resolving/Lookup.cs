using PmsActors.Scenarios.Hocon.Parsing;

namespace PmsActors.Scenarios.Hocon.Resolving;

/// <summary>
/// What a substitution stands for. It sees the final value of every key but the one it is helping to define,
/// of which it sees the earlier value. In an included file, the file's own keys come before the root's.
/// </summary>
internal sealed class Lookup(Substitution substitution, Pending earlier, Scope scope) : Pending
{
    private bool looksBack;
    private (ObjectDraft Object, string Key)? deadEnd;

    public Substitution Substitution => substitution;

    public override IEnumerable<Pending> Steps(Allowance merging)
    {
        foreach (var step in Follow(scope.File))
            yield return step;

        if (Value is null && scope.File != scope.Root)
            foreach (var step in Follow(scope.Root))
                yield return step;

        if (Value is null && !substitution.IsOptional)
            throw Undefined();
    }

    private IEnumerable<Pending> Follow(Place start)
    {
        (Pending reached, var keysUsed) = (start, 0);
        if (scope.Here is { } here && here.IsOn(substitution.Path, start))
            (reached, keysUsed, looksBack) = (earlier, here.Depth - start.Depth, true);

        yield return reached;
        foreach (var (_, key) in substitution.Path.Skip(keysUsed))
        {
            if (reached.Value is not ObjectDraft fields)
                yield break;
            if (fields[key] is null)
                deadEnd = (fields, key);

            reached = fields[key] ?? Nothing;
            yield return reached;
        }
        Value = reached.Value;
    }

    private BadInputException Undefined()
    {
        var hint = deadEnd is var (fields, key) ? Spelling.Hint(key, fields.Keys) : "";
        return new(substitution.Origin, looksBack
            ? $"{substitution} refers to the key it defines, and finds no earlier value there.{hint}"
            : $"{substitution} is not defined in the scenario.{hint}");
    }
}
