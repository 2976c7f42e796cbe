using static PmsActors.Scenarios.Tests.Hazards.Rows;
using static PmsActors.Scenarios.Tests.Searches;

namespace PmsActors.Scenarios.Tests.Hazards;

/// <summary>An update of two packages in one session is all or nothing, under every schedule and failure but two.</summary>
public class MultiPackageTests
{
    private const string Maps = "com.example.maps", Commit = "pm install-commit $SESSION";

    [Theory]
    [InlineData("version = 3, signing = unsigned", "NO_CERTIFICATES")]
    [InlineData("version = 1", "VERSION_DOWNGRADE")]
    [InlineData("version = 3, abis = [mips]", "NO_MATCHING_ABIS")]
    [InlineData("version = 3, test-only = true", "TEST_ONLY")]
    [InlineData("version = 3, key = other", "UPDATE_INCOMPATIBLE")]
    [InlineData("version = 3, authorities = [com.example.taken]", "CONFLICTING_PROVIDER")]
    [InlineData("version = 3, uses-libraries = [absent]", "MISSING_SHARED_LIBRARY")]
    public void One_package_that_is_refused_at_any_stage_leaves_both_as_they_were(string maps, string code)
    {
        var outcomes = Race(maps: maps, last: $"sim launch {Notes}");

        AreExactly(outcomes, outcome => $"{Versions(outcome)}, {outcome.Broadcasts.Count} broadcasts, launch {Printed(outcome.Steps[^1])}", "failed: 1 and 2, 0 broadcasts, launch ok");
        Assert.Contains(outcomes, outcome => outcome.Steps[^2].Stdout.Contains(code, StringComparison.Ordinal));
        Assert.Empty(outcomes.Broken());
    }

    [Theory]
    [InlineData("integrity = reject")]
    [InlineData("integrity = silent")]
    [InlineData("verifier = reject")]
    public void So_does_a_refused_verification(string device) => AreExactly(Race(device: device), Versions, "failed: 1 and 2");

    [Theory]
    [InlineData("sim fail installd 1", "succeeded: 2 and 3")]
    [InlineData("sim fail installd 100", "succeeded: 2 and 3")]
    [InlineData("sim fill-disk", "succeeded: 2 and 3", "failed: 1 and 2")]
    public void A_fault_at_any_moment_leaves_both_or_neither(string other, params string[] endings) => AreExactly(Race(other), Versions, endings);

    /// <summary>Two threads that each end three sessions have too many orders for a test to try them all.</summary>
    [Fact]
    public void So_does_an_abandon_in_a_sample_of_its_schedules() => AreExactly(
        Explore(Update("pm install-abandon $SESSION"), SearchStrategy.Pct, new(Schedules: 3000)).Outcomes.Select(found => found.Outcome),
        Versions,
        "succeeded: 2 and 3",
        "failed: 1 and 2");

    [Fact]
    public void No_other_thread_sees_one_without_the_other() => AreExactly(
        Race("pm list packages --show-versioncode com.example | grep -v other | sort | cut -d: -f3"),
        outcome => outcome.Steps[^1].Stdout.Replace('\n', ' ').Trim(),
        "2 1",
        "3 2");

    [Fact]
    public void A_power_cut_between_the_two_writes_of_the_settings_leaves_one() =>
        AreExactly(Race("sim power-cut"), Versions, "interrupted: 1 and 2", "interrupted: 2 and 2", "interrupted: 2 and 3", "succeeded: 2 and 3");

    [Fact]
    public void An_uninstall_before_post_install_fails_the_session_and_takes_nothing_back() => AreExactly(
        OfBuiltIn("multi-package-fails-after-commit", "12"),
        outcome => $"{Quiet(outcome)} | {outcome.Packages.ContainsKey(Maps)}",
        "Success | INTERNAL_ERROR | v1 | True",
        "INTERNAL_ERROR | Success | absent | True",
        "Success | Success | absent | True");

    private static string Versions(Outcome outcome)
    {
        var result = outcome.Steps.Single(step => step.Command == Commit).Exit switch { null => "interrupted", 0 => "succeeded", _ => "failed" };
        return $"{result}: {outcome.Packages[Notes].Version} and {outcome.Packages[Maps].Version}";
    }

    private static Seq<Outcome> Race(string other = null, string maps = "version = 3", string device = "", string last = null) => Exhaust(Update(other, maps, device, last));

    /// <summary>Notes goes from 1 to 2, and maps from 2 to whatever is declared.</summary>
    private static Scenario Update(string other, string maps = "version = 3", string device = "", string last = null) => ScenarioReader.FromText(NotesApks + $$"""
        apks {
          maps-old { package = {{Maps}}, version = 2 }
          maps { package = {{Maps}}, {{maps}} }
          other { package = com.example.other, authorities = [com.example.taken] }
        }
        device { android = "12", system-apps = [v1, maps-old, other] }
        device { {{device}} }
        setup = [
          "{{Child("a", "v2")}}; {{Child("b", "maps")}}; pm install-create --multi-package; pm install-add-session $SESSION $a $b"
        ]
        clients { store = ["{{Commit}}"], other = [{{Quoted(other)}}] }
        finally = [{{Quoted(last)}}]
        """);

    private static string Child(string variable, string apk) => $"pm install-create; {variable}=$SESSION; pm install-write $SESSION base.apk {apk}";

    private static string Quoted(string step) => step is null ? "" : $"\"{step}\"";
}
