namespace PmsActors.Scenarios.Tests.Hazards;

public class BuiltInTests
{
    public static TheoryData<string> Names => [.. BuiltIn.ScenarioNames];

    [Theory]
    [MemberData(nameof(Names))]
    public void It_breaks_exactly_the_invariants_that_it_lists(string name)
    {
        var (scenario, outcomes) = (BuiltIn.Scenario(name), Searches.OfBuiltIn(name));

        Assert.Equal(scenario.ExpectedViolations.Order(StringComparer.Ordinal), outcomes.Broken());
        Assert.Empty(outcomes.SelectMany(outcome => outcome.Unmet));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void It_shows_each_finding_that_it_claims_to_explain(string name)
    {
        var shown = Searches.OfBuiltIn(name).SelectMany(outcome => outcome.Violations).Select(violation => $"{violation.Invariant}/{violation.Cause}");

        Assert.Empty(BuiltIn.Scenario(name).Explains.Except(shown));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Sampling_finds_no_outcome_that_the_exhaustive_search_missed(string name)
    {
        var sampled = Searches.Explore(BuiltIn.Scenario(name), SearchStrategy.Pct, new(Schedules: 500)).Outcomes;

        Assert.Empty(sampled.Select(found => found.Outcome.AsJson()).Except(Searches.OfBuiltIn(name).Select(outcome => outcome.AsJson())));
    }
}
