using static PmsActors.Scenarios.Tests.Searches;

namespace PmsActors.Scenarios.Tests.Searching;

public class ExplorerTests
{
    private static readonly Scenario Headline = BuiltIn.Scenario("uninstall-during-install");

    [Fact]
    public void Pct_reaches_all_four_outcomes() => Assert.Equal(4, Explore(Headline, SearchStrategy.Pct, new(Schedules: 3000)).Outcomes.Count);

    [Theory]
    [InlineData("Pct")]
    [InlineData("Random")]
    public void With_a_number_of_schedules_the_workers_make_no_difference(string strategy)
    {
        var results = Enumerable.Range(1, 3).Select(workers => Explore(Headline, Enum.Parse<SearchStrategy>(strategy), new(Schedules: 500, Workers: workers, Seed: 5)));

        var summaries = results.Select(result => (result.Search, result.Schedules, result.Deliveries, result.Outcomes.Select(found => (found.Count, found.Outcome.AsJson(), found.Schedule))));

        var only = Assert.Single(summaries.Distinct());
        Assert.Equal((Coverage.Sampled, 500), (only.Search, only.Schedules));
    }

    [Fact]
    public void A_search_that_runs_out_says_so_and_spends_the_rest_on_pct()
    {
        var result = Explore(Headline, SearchStrategy.Exhaustive, new(Schedules: 100));

        Assert.Equal((Coverage.Bounded, 100, 100), (result.Search, result.Schedules, result.Outcomes.Sum(found => found.Count)));
    }

    [Fact]
    public void A_search_that_is_stopped_keeps_what_it_has()
    {
        var result = Explore(Headline, SearchStrategy.Exhaustive, new() { Stop = new(canceled: true) });

        Assert.Equal((Coverage.Bounded, 1), (result.Search, result.Outcomes.Count));
    }

    [Fact]
    public void Each_outcome_comes_with_a_schedule_that_gives_it_again()
    {
        var plan = Plan.Of(BuiltIn.Scenario("power-cut-during-update"));
        using var explorer = new Explorer(plan);

        foreach (var found in explorer.Explore(SearchStrategy.Exhaustive, new()).Outcomes)
            Assert.Equal(found.Outcome.AsJson(), Recorder.Record(explorer.Runner, plan, _ => found.Schedule.Follow()).Outcome.AsJson());
    }

    [Fact]
    public void A_schedule_that_does_not_end_is_stopped_at_the_limit()
    {
        using var runner = new Runner("7.1.1");
        var trial = new Trial(runner, runner.SetUp(Plan.Of(Headline)));
        runner.Runtime.DeliveryLimit = 50;

        Assert.Contains("50 deliveries", Assert.Throws<EndlessScheduleException>(() => trial.Run(OldestFirst.Instance)).Message);
    }

    [Fact]
    public void So_is_a_step_of_setup_that_polls_for_ever()
    {
        using var runner = new Runner("7.1.1");
        runner.Runtime.DeliveryLimit = 5_000;

        Assert.Throws<EndlessScheduleException>(() => runner.SetUp(Plan.Of(ScenarioReader.FromText("""setup = ["until pm path absent; do sleep 1; done"]"""))));
    }

    [Fact]
    public void A_client_may_poll_for_the_work_of_another()
    {
        var outcomes = Exhaust(NotesApks + """
            clients { owner = ["until pm path com.example.notes; do sleep 1; done", "pm uninstall com.example.notes"], store = ["pm install v1"] }
            """);

        Assert.Equal(["broadcast-order"], outcomes.Broken());
        Assert.All(outcomes, outcome => Assert.DoesNotContain(Notes, outcome.Packages.Keys));
    }

    [Fact]
    public void Too_many_orders_are_reported_as_not_checked()
    {
        var steps = string.Join(", ", Enumerable.Repeat("\"pm uninstall com.example.notes\"", 8));
        var scenario = ScenarioReader.FromText(NotesApks + $$"""setup = ["pm install v1"], clients { one = [{{steps}}], two = [{{steps}}] }""");

        var outcomes = Explore(scenario, SearchStrategy.Pct, new(Schedules: 50)).Outcomes.Select(found => found.Outcome);

        Assert.All(outcomes, outcome => Assert.Equal("serializable", Assert.Single(outcome.NotChecked).Invariant));
        Assert.Empty(outcomes.Broken());
    }
}
