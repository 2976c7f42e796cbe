using static PmsActors.Scenarios.Tests.Searches;

namespace PmsActors.Scenarios.Tests.Running;

public class PhaseTests
{
    [Fact]
    public void A_setup_step_that_fails_ends_the_run()
    {
        var outcome = Only("""setup = ["pm install v1", "pm install v1", "pm install -r v2"], clients.owner = ["pm uninstall com.example.notes"]""");

        Assert.Equal(2, outcome.Steps.Count);
        Assert.Contains("INSTALL_FAILED_ALREADY_EXISTS", Assert.Single(outcome.Unmet));
    }

    [Fact]
    public void One_that_is_expected_to_fail_does_not() =>
        Assert.Empty(Only("""setup = ["pm install v1", { run = "pm install v1", exit = 1 }, "pm create-user work", "pm path com.example.maps"]""").Unmet);

    [Fact]
    public void Finally_may_fail_freely() => Assert.Empty(Only("""finally = ["pm uninstall com.example.notes"]""").Unmet);

    [Fact]
    public void Setup_does_not_move_the_clock_and_the_clients_run_it_out()
    {
        const string CountMarks = "cat /data/system/users/10/package-restrictions.xml | grep -c inst=.false";

        var outcome = Only($"""
            device.users = [0, 10]
            setup = ["pm install v1", "pm uninstall --user 10 com.example.notes", "{CountMarks}; true"]
            finally = ["{CountMarks}"]
            """);

        Assert.Equal(["0", "1"], outcome.Steps.TakeLast(2).Select(step => step.Stdout.Trim()));
    }

    [Fact]
    public void Steps_are_grouped_by_client_in_the_order_written() => Assert.Equal(
        ["setup", "zebra", "zebra", "ant", "finally"],
        Only("""setup = ["true"], clients { zebra = ["true", "true"], ant = ["true"] }, finally = ["true"]""").Steps.Select(step => step.Client));

    [Fact]
    public void A_client_has_its_own_session_or_else_setups()
    {
        var steps = Only("""setup = ["pm install-create"], clients { own = ["pm install-create", "echo $SESSION"], other = ["echo $SESSION"] }""").Steps;

        Assert.Contains($"[{steps[2].Stdout.Trim()}]", steps[1].Stdout);
        Assert.Contains($"[{steps[3].Stdout.Trim()}]", steps[0].Stdout);
    }

    [Fact]
    public void A_step_that_hangs_has_no_exit_code_and_the_rest_of_its_client_never_runs()
    {
        var outcome = Only("""clients.store = ["sim fail container 4", "pm install v1", "true"], finally = ["adb reboot", "echo up"]""");

        Assert.Equal([(StepState.Done, 0), (StepState.Hung, null), (StepState.Done, 0), (StepState.Done, (int?)0)], outcome.Steps.Select(step => (step.State, step.Exit)));
    }

    [Fact]
    public void A_client_goes_on_after_the_boot_that_its_step_caused()
    {
        var outcome = Only("""clients.owner = ["pm uninstall com.example.notes fonts", "pm install v1"]""");

        Assert.Equal([StepState.Interrupted, StepState.Done], outcome.Steps.Select(step => step.State));
        Assert.Contains("NullPointerException", Assert.Single(outcome.Crashes));
    }

    [Fact]
    public void An_unmet_expectation_says_what_was_printed() => Assert.Equal(
        ["'echo a' of finally was expected to print \"b*\" on stdout, but printed \"a\".", "'echo a' of finally was expected to exit 1, but exited 0."],
        Only("""finally = [{ run = "echo a", stdout = "b*", stderr = "", exit = 1 }]""").Unmet);

    [Theory]
    [InlineData("*", "", true)]
    [InlineData("a*c", "a\nb\nc", true)]
    [InlineData("a*b*c", "abbc", true)]
    [InlineData("ab*bc", "abc", false)]
    [InlineData("a", "ab", false)]
    [InlineData("[.]", "[.]", true)]
    public void Only_the_star_is_special_in_an_expectation(string pattern, string text, bool matches) => Assert.Equal(matches, Expectations.Matches(pattern, text));

    [Fact]
    public void Real_apks_install_update_and_are_told_apart_by_their_keys()
    {
        var file = Path.Combine(AppContext.BaseDirectory, "real.conf");
        File.WriteAllText(file, """
            apks { v1.file = apks/notes-v1.apk, v2.file = apks/notes-v2.apk, forged.file = apks/notes-other-key.apk, junk.file = real.conf }
            setup = [
              { run = "pm install v1", stdout = Success }
              { run = "pm install -r v2", stdout = Success }
              { run = "pm install -r forged", stderr = "Failure [INSTALL_FAILED_*" }
              { run = "pm install junk", stderr = "Failure [INSTALL_PARSE_FAILED_UNEXPECTED_EXCEPTION: Failed to parse /data/app/vmdl*.tmp/base.apk: AndroidManifest.xml]" }
            ]
            """);

        var outcome = Assert.Single(Exhaust(ScenarioReader.Load(file)));

        Assert.Empty(outcome.Unmet);
        Assert.Equal(2, outcome.Packages[Notes].Version);
    }

    private static Outcome Only(string scenario) => Assert.Single(Exhaust(NotesApks + scenario));
}
