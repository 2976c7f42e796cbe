namespace PmsActors.Scenarios;

/// <summary>What the search of one version can say about an outcome.</summary>
internal enum Occurrence
{
    Occurs,

    /// <summary>Every schedule was covered, and none ends so.</summary>
    Impossible,

    /// <summary>The search left schedules out.</summary>
    NotSeen,

    /// <summary>The scenario has no meaning on that version.</summary>
    NotApplicable,
}

/// <summary>A scenario on one version of Android.</summary>
/// <param name="Scenario">Null, as is the search, when it has no meaning there.</param>
/// <param name="Refusal">Why it has none.</param>
internal sealed record Side(string Android, Scenario? Scenario, string? Refusal, Exploration? Search = null)
{
    /// <summary>Reads a scenario for each version. It must have a meaning on at least one.</summary>
    public static Seq<Side> Load(string reference)
    {
        var sides = BuiltIn.AndroidVersions.OrderBy(android => BuiltIn.Platform(android).Sdk).Select(android =>
        {
            var (scenario, refusal) = ScenarioReader.OnVersion(() => ScenarioReader.Load(reference, android));
            return new Side(android, scenario, refusal);
        }).ToSeq();
        return sides.Any(side => side.Scenario is not null)
            ? sides
            : throw new BadInputException(string.Join('\n', sides.Select(side => side.Refusal)));
    }
}

/// <param name="Found">That version's outcomes of this likeness, the worst last.</param>
internal sealed record Sighting(Side Side, Seq<Found> Found)
{
    public Occurrence Occurrence => Side.Search switch
    {
        null => Occurrence.NotApplicable,
        _ when !Found.IsEmpty => Occurrence.Occurs,
        { Search: Coverage.Exhaustive } => Occurrence.Impossible,
        _ => Occurrence.NotSeen,
    };

    public Seq<string> Broken => Found.SelectMany(found => found.Outcome.Violations).Select(violation => violation.Invariant).Distinct().ToSeq();

    public bool Fails => Found.Any(found => found.Outcome.Fails(Side.Scenario!));
}

/// <summary>One outcome, with what each version makes of it.</summary>
internal sealed record Comparison(Likeness Likeness, Seq<Sighting> Sightings)
{
    public Seq<string> OccursOn => Sightings.Where(sighting => !sighting.Found.IsEmpty).Select(sighting => sighting.Side.Android);

    /// <summary>Those that the versions share come first, and within each kind the worst comes last.</summary>
    public static Seq<Comparison> Of(Seq<Side> sides)
    {
        var alike = sides.Select(side => (side.Search?.Outcomes ?? [])
            .OrderBy(found => (found.Outcome.Fails(side.Scenario!), found.Outcome.Violations.Count))
            .ToLookup(found => Likeness.Of(found.Outcome, side.Scenario!)));
        return alike.SelectMany(groups => groups.Select(group => group.Key)).Distinct()
            .Select(likeness => new Comparison(likeness, sides.Zip(alike, (side, groups) => new Sighting(side, groups[likeness].ToSeq())).ToSeq()))
            .OrderBy(row => (-row.OccursOn.Count, row.Sightings.TakeWhile(sighting => sighting.Found.IsEmpty).Count(), row.Sightings.Sum(sighting => sighting.Broken.Count)))
            .ToSeq();
    }
}
