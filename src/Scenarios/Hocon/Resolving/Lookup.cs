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

    public override IEnumerable<Pending> Steps(Allowance work)
    {
        foreach (var step in Follow(scope.File, work))
            yield return step;

        if (Value is null && scope.File != scope.Root)
            foreach (var step in Follow(scope.Root, work))
                yield return step;

        if (Value is null && !substitution.IsOptional)
            throw Undefined();
    }

    private IEnumerable<Pending> Follow(Place start, Allowance work)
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

            reached = BreakCycle(fields[key] ?? Nothing, work);
            yield return reached;
        }
        Value = reached.Value;
    }

    /// <summary>
    /// A definition that is waiting for this lookup refers to itself by way of other keys, so its earlier value stands
    /// in for it. With none, an optional substitution finds nothing, and any other is left to run into the cycle.
    /// </summary>
    private Pending BreakCycle(Pending field, Allowance work)
    {
        var standIn = field;
        for (; standIn is Definition { Progress: Progress.Waiting } waiting; standIn = waiting.Earlier)
            work.Spend(1, substitution.Origin);
        return standIn != Nothing || substitution.IsOptional ? standIn : field;
    }

    private BadInputException Undefined()
    {
        var hint = deadEnd is var (fields, key) ? Spelling.Hint(key, fields.Keys) : "";
        return new(substitution.Origin, looksBack
            ? $"{substitution} refers to the key it defines, and finds no earlier value there.{hint}"
            : $"{substitution} is not defined in the scenario.{hint}");
    }
}
