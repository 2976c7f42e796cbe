namespace PmsActors.Scenarios.Tests.Hazards;

/// <summary>Each built-in scenario, on each version where it has a meaning.</summary>
public class BuiltInTests
{
    public static IEnumerable<object[]> All =>
        BuiltIn.AndroidVersions.SelectMany(android => BuiltIn.ScenariosOn(android).Select(scenario => new object[] { scenario.Name, android }));

    [Theory]
    [MemberData(nameof(All))]
    public void It_breaks_exactly_the_invariants_that_it_lists(string name, string android)
    {
        var (scenario, outcomes) = (BuiltIn.Scenario(name, android), Searches.OfBuiltIn(name, android));

        Assert.Equal(scenario.ExpectedViolations.Order(StringComparer.Ordinal), outcomes.Broken());
        Assert.Empty(outcomes.SelectMany(outcome => outcome.Unmet));
    }

    [Theory]
    [MemberData(nameof(All))]
    public void It_shows_each_finding_that_it_claims_to_explain(string name, string android)
    {
        var shown = Searches.OfBuiltIn(name, android).SelectMany(outcome => outcome.Violations).Select(violation => $"{violation.Invariant}/{violation.Cause}");

        Assert.Empty(BuiltIn.Scenario(name, android).Explains.Except(shown));
    }

    [Theory]
    [MemberData(nameof(All))]
    public void Sampling_finds_no_outcome_that_the_exhaustive_search_missed(string name, string android)
    {
        var sampled = Searches.Explore(BuiltIn.Scenario(name, android), SearchStrategy.Pct, new(Schedules: 500)).Outcomes;

        Assert.Empty(sampled.Select(found => found.Outcome.AsJson()).Except(Searches.OfBuiltIn(name, android).Select(outcome => outcome.AsJson())));
    }
}
