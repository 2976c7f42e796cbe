namespace PmsActors.Scenarios.Hocon.Resolving;

/// <summary>A key that both sides of a merge have. The upper value wins, unless it is missing or both are objects.</summary>
internal sealed class Overlay(Pending below, Pending above, Origin cause) : Pending
{
    public override IEnumerable<Pending> Steps(Allowance work)
    {
        yield return above;
        if (above.Value is null or ObjectDraft)
            yield return below;

        Value = (below.Value, above.Value) switch
        {
            (ObjectDraft lower, ObjectDraft upper) => lower.With(upper, work, cause),
            (var lower, var upper) => upper ?? lower,
        };
    }
}
