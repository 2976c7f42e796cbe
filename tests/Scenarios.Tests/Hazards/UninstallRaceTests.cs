using static PmsActors.Scenarios.Tests.Hazards.Rows;
using static PmsActors.Scenarios.Tests.Searches;

namespace PmsActors.Scenarios.Tests.Hazards;

/// <summary>The races of an uninstall with the cleaner, with policy and with itself, on 7.1.1.</summary>
public class UninstallRaceTests
{
    [Fact]
    public void The_cleaner_erases_the_old_files_or_none_or_the_new_ones_too() => AreExactly(
        OfBuiltIn("cleaner-erases-reinstall"),
        outcome => $"{Whole(outcome)} | {outcome.Violations.Count}",
        "Success | Success | ok | new | v1 | GONE NEW | 0",
        "Success | Success | ok | new old | v1 | GONE NEW | 0",
        "Success | Success | ok | no files | v1 | GONE NEW | 1");

    [Fact]
    public void A_cleaning_that_is_queued_late_erases_a_live_apps_files() =>
        Assert.Contains("Success | Success | ok | no files | v1, external-files-erased", OfBuiltIn("cleaning-queued-after-reinstall").Select(WithCauses));

    [Fact]
    public void Installing_an_existing_package_cancels_no_cleaning() => AreExactly(
        OfBuiltIn("cleaner-erases-returning-user"),
        WithCauses,
        "Success | Success | ok | new | v1 for [0, 10]",
        "Success | Success | ok | no files | v1 for [0, 10], external-files-erased");

    [Fact]
    public void The_second_of_two_uninstalls_fails_in_one_of_two_ways() => AreExactly(
        OfBuiltIn("double-uninstall"),
        Whole,
        "Success | INTERNAL_ERROR | absent | GONE",
        "Success | IllegalArgumentException | absent | GONE",
        "INTERNAL_ERROR | Success | absent | GONE",
        "IllegalArgumentException | Success | absent | GONE");

    [Fact]
    public void For_one_user_the_second_can_also_find_it_not_installed() => Assert.Contains(
        "Failure [not installed for 0]",
        Exhaust(NotesApks + """
            setup = ["pm install v1"]
            clients { one = ["pm uninstall com.example.notes"], two = ["pm uninstall --user 0 com.example.notes"] }
            """).Select(outcome => outcome.Steps[^1].Headline));

    [Fact]
    public void A_block_can_succeed_and_protect_nothing() => AreExactly(
        OfBuiltIn("block-comes-too-late"),
        Whole,
        "OWNER_BLOCKED | ok | v1 | silence",
        "Success | ok | absent | GONE",
        "Success | Package P is not installed for user 0 | absent | GONE");

    [Fact]
    public void So_can_activating_an_admin() => AreExactly(
        OfBuiltIn("admin-comes-too-late"),
        Whole,
        "DEVICE_POLICY_MANAGER | ok | v1 | silence",
        "Success | ok | absent | GONE",
        "Success | IllegalArgumentException | absent | GONE");

    [Fact]
    public void So_can_a_restriction() => AreExactly(
        OfBuiltIn("restriction-comes-too-late"),
        Whole,
        "USER_RESTRICTED | ok | v1 | silence",
        "Success | ok | absent | GONE");

    [Fact]
    public void Installing_an_existing_package_inside_its_last_uninstall_throws() => AreExactly(
        OfBuiltIn("install-existing-during-uninstall"),
        Quiet,
        "Success | Success | v1 for [10]",
        "Success | NullPointerException | absent",
        "Success | INVALID_URI | absent");

    [Fact]
    public void A_dead_installd_leaves_data_or_code_behind_a_success() => AreExactly(
        OfBuiltIn("installd-death-leaves-data"),
        WithCauses,
        "Success | ok | ok | no files | absent",
        "Success | ok | ok | ok | absent, data-left",
        "Success | ok | P-1 | no files | absent, code-left");

    [Fact]
    public void Removing_a_user_spares_an_app_that_another_user_has_just_got()
    {
        var outcomes = Exhaust(NotesApks + """
            device.users = [0, 10]
            setup = ["pm install --user 10 v1"]
            clients { admin = ["pm remove-user 10"], owner = ["sim install-existing com.example.notes 0"] }
            """);

        AreExactly(outcomes.Where(outcome => outcome.Steps[^1].Headline == "Success"), Ends, "v1");
    }
}
