namespace PmsActors.Scenarios.Tests.Searching;

public class StressTests
{
    private static readonly Lazy<StressResult> Standard = new(() => Stress(new(Schedules: 3000, Workers: 2)));

    [Fact]
    public void Uninstalls_land_in_every_stage_of_an_install()
    {
        Assert.Equal(Windows.NamesOn("7.1.1"), Standard.Value.Windows.Select(window => window.Stage));
        Assert.All(Standard.Value.Windows, window => Assert.True(window.Hits > 0, window.Stage));
    }

    [Fact]
    public void Every_finding_is_explained_by_a_built_in_scenario() => Assert.All(Standard.Value.Findings, finding => Assert.NotNull(finding.ExplainedBy));

    [Fact]
    public void On_Android_12_too_every_stage_is_hit_and_every_finding_explained()
    {
        using var campaign = new Campaign(new Generator(BuiltIn.StressScenario("12"), varyDevice: true, faults: true));

        var result = campaign.Run(new(Schedules: 3000, Workers: 2));

        Assert.All(result.Windows, window => Assert.True(window.Hits > 0, window.Stage));
        Assert.NotEmpty(result.Findings);
        Assert.All(result.Findings, finding => Assert.NotNull(finding.ExplainedBy));
    }

    [Fact]
    public void A_sample_of_the_schedules_is_run_again() => Assert.Equal(3, Standard.Value.Rechecked);

    [Fact]
    public void The_misleading_broadcast_shrinks_to_at_most_three_commands() =>
        Assert.InRange(Standard.Value.Findings.Single(finding => finding.Violation.Cause == "added-but-gone").Outcome.Steps.Count, 2, 3);

    [Fact]
    public void Each_finding_can_be_saved_as_a_scenario_that_shows_it() => Assert.All(Standard.Value.Findings, finding =>
    {
        var saved = Plan.Of(ScenarioReader.FromText(ScenarioWriter.Write(finding.Scenario)));
        using var runner = new Runner(saved.Scenario.Device.Android);

        var outcome = new Trial(runner, runner.SetUp(saved)).Run(finding.Schedule.Follow());

        Assert.Contains(finding.Violation, outcome.Violations);
    });

    [Fact]
    public void The_workers_make_no_difference()
    {
        var results = Enumerable.Range(1, 2).Select(workers => Stress(new(Schedules: 70, Workers: workers, Seed: 9)));

        Assert.Single(results.Select(result => (result.Deliveries, result.Windows, result.Findings.Select(finding => (finding.Count, finding.Scenario, finding.Schedule)))).Distinct());
    }

    [Fact]
    public void Without_faults_none_is_drawn()
    {
        var generator = new Generator(BuiltIn.StressScenario(), varyDevice: true, faults: false);

        var steps = Enumerable.Range(0, 2000).SelectMany(seed => generator.Draw(new(seed)).Clients).SelectMany(client => client.Steps);

        Assert.DoesNotContain(steps, step => step.Split(' ') is [_, "power-cut" or "reboot" or "fail" or "slow" or "fill-disk" or "media", ..]);
    }

    [Fact]
    public void A_scenario_gives_the_device_the_setup_and_the_apks()
    {
        var scenario = BuiltIn.Scenario("per-user-uninstall-is-forgotten");

        var start = Assert.Single(new Generator(scenario, varyDevice: false, faults: true).Starts);

        Assert.Equal((scenario.Device, scenario.Setup), (start.Device, start.Setup));
    }

    [Fact]
    public void A_scenario_without_apks_is_refused() =>
        Assert.Contains("no APK", Assert.Throws<BadInputException>(() => new Generator(ScenarioReader.FromText(""), varyDevice: false, faults: true)).Message);

    private static StressResult Stress(Budget budget)
    {
        using var campaign = new Campaign(new Generator(BuiltIn.StressScenario(), varyDevice: true, faults: true));
        return campaign.Run(budget);
    }
}
