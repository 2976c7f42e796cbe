using static PmsActors.Scenarios.Tests.Hazards.Rows;
using static PmsActors.Scenarios.Tests.Searches;

namespace PmsActors.Scenarios.Tests.Hazards;

/// <summary>What is left of 7.1.1's races on Android 12, and those that only it has.</summary>
public class Android12RaceTests
{
    [Theory]
    [InlineData("uninstall-during-install")]
    [InlineData("grant-crash-brings-back-old-version")]
    public void An_uninstall_before_post_install_fails_the_update_with_or_without_grants(string name) => AreExactly(
        On12(name),
        Whole,
        "Success | Success | v2 | GONE NEW",
        "PACKAGE_CHANGED | Success | absent | GONE",
        "Success | Success | absent | UPD- GONE",
        "Success | Success | absent | UPD GONE");

    [Theory]
    [InlineData("uninstall-during-fresh-install")]
    [InlineData("grant-crash-in-fresh-install")]
    public void It_fails_a_first_install_too(string name) => AreExactly(
        On12(name),
        Whole,
        "Success | INTERNAL_ERROR | v1 | NEW",
        "PACKAGE_CHANGED | Success | absent | GONE",
        "Success | Success | absent | NEW GONE");

    [Fact]
    public void An_uninstall_that_keeps_the_setting_gets_past_that_check() => AreExactly(
        On12("kept-setting-fools-post-install").Where(outcome => !outcome.Violations.IsEmpty),
        Whole,
        "Success | Success | absent | PACKAGE_REMOVED UPD-");

    [Fact]
    public void So_does_an_uninstall_for_one_user() => Assert.Contains("broadcast-order", Exhaust(Twelve("""
        device.users = [0, 10]
        setup = ["pm install v1"]
        clients { store = ["pm install v2"], owner = ["pm uninstall --user 10 com.example.notes"] }
        """)).Broken());

    [Fact]
    public void Reverting_a_system_app_does_not() => Assert.Contains("PACKAGE_CHANGED | Success | v1", Exhaust(Twelve("""
        device.system-apps = [v1]
        clients { store = ["pm install v2"], owner = ["pm uninstall com.example.notes"] }
        """)).Select(Quiet));

    [Fact]
    public void The_old_external_files_are_always_erased_and_the_new_ones_never() =>
        AreExactly(On12("cleaner-erases-reinstall"), WithCauses, "Success | Success | ok | new | v1");

    [Fact]
    public void A_split_removal_never_crashes_and_can_still_bring_the_app_back() => AreExactly(
        On12("split-removal-during-uninstall"),
        Whole,
        "INVALID_APK | Success | absent | GONE",
        "INTERNAL_ERROR | Success | absent | GONE",
        "INSUFFICIENT_STORAGE | Success | absent | GONE",
        "Success | Success | v1 | GONE NEW",
        "PACKAGE_CHANGED | Success | absent | GONE",
        "Success | Success | absent | UPD- GONE",
        "Success | Success | absent | UPD GONE");

    [Fact]
    public void A_move_still_crashes() => AreExactly(
        On12("move-during-uninstall"),
        Whole,
        "-2 | Success | absent | GONE",
        "nothing | Success | absent after a crash | silence",
        "nothing | nothing | absent after a crash | silence",
        "-6 | Success | absent | GONE",
        "Success | Success | absent | UPD- GONE",
        "Success | Success | absent | UPD GONE");

    [Fact]
    public void A_silent_downgrade_needs_no_verifier() => AreExactly(
        On12("silent-downgrade-without-verifier"),
        Whole,
        "Success | Success | v3 | UPD UPD",
        "Success | VERSION_DOWNGRADE | v3 | UPD",
        "Success | Success | v2 | UPD UPD");

    [Fact]
    public void The_second_of_two_uninstalls_has_one_error() =>
        AreExactly(On12("double-uninstall"), Whole, "Success | INTERNAL_ERROR | absent | GONE", "INTERNAL_ERROR | Success | absent | GONE");

    [Fact]
    public void The_first_of_two_updates_thaws_the_package_for_both() => AreExactly(
        On12("first-update-thaws-the-second"),
        WithCauses,
        "Success | Success | ok | ok | v1",
        "Success | Success | ok | ok | v1, started-unfrozen");

    [Fact]
    public void A_commit_that_finds_its_package_thawed_only_complains() => AreExactly(
        Exhaust(Twelve("""
            setup = ["pm install v1", "sim slow installd 2 clear_app_profiles"]
            clients { root = ["sim as root cmd package compile --reset com.example.notes"], store = ["sleep 1", "pm install v2"] }
            finally = ["logcat | grep -c 'Expected com.example.notes to be frozen!'"]
            """)),
        outcome => string.Join(" | ", outcome.Steps.TakeLast(2).Select(Printed)),
        "Success | 0",
        "Success | 1");

    [Fact]
    public void A_launch_during_an_update_fares_as_before() => AreExactly(
        On12("launch-during-update"),
        WithCauses,
        [.. OfBuiltIn("launch-during-update").Select(WithCauses).Distinct()]);

    [Fact]
    public void One_of_two_updates_without_a_kill_can_hang() => AreExactly(
        On12("dont-kill-update-never-answers"),
        Whole,
        "Success | Success | v2 | UPD UPD",
        "hangs | Success | v2 | UPD UPD",
        "Success | hangs | v2 | UPD UPD");

    [Fact]
    public void A_power_cut_still_undoes_a_per_user_uninstall() => AreExactly(
        On12("per-user-uninstall-is-forgotten"),
        WithCauses,
        [.. OfBuiltIn("per-user-uninstall-is-forgotten").Select(WithCauses).Distinct()]);

    [Fact]
    public void An_update_that_is_cut_short_leaves_one_version_with_its_data() => AreExactly(
        On12("power-cut-during-update"),
        WithCauses,
        "nothing | ok | code | v1",
        "nothing | ok | stage code | v1",
        "nothing | ok | code | v2",
        "Success | ok | code | v2");

    [Fact]
    public void A_first_install_that_is_cut_short_can_miss_the_file_that_keeps_it_from_a_user() => AreExactly(
        On12("power-cut-during-install"),
        Quiet,
        "nothing | ok | absent",
        "nothing | ok | v1 for [0, 10]",
        "nothing | ok | v1 for [10]",
        "Success | ok | v1 for [10]");

    [Fact]
    public void An_uninstall_that_is_cut_short_can_lose_only_the_data() => AreExactly(
        On12("power-cut-during-uninstall"),
        WithCauses,
        "nothing | ok | diary | v1",
        "nothing | ok | no files | v1",
        "nothing | ok | no files | absent",
        "Success | ok | no files | absent");

    [Fact]
    public void An_abandon_that_takes_effect_installs_nothing() => AreExactly(
        On12("abandon-during-commit"),
        Whole,
        "SecurityException | Success | absent | silence",
        "ABORTED | Success | absent | silence",
        "INVALID_APK | Success | absent | silence",
        "INTERNAL_ERROR | Success | absent | silence",
        "Success | Success | v1 | NEW",
        "Success | SecurityException | v1 | NEW");

    [Fact]
    public void A_second_commit_is_refused_or_fails_the_session_under_the_first() => AreExactly(
        On12("double-commit"),
        outcome => $"{string.Join(" and ", outcome.Steps.TakeLast(2).Select(Printed).Order(StringComparer.Ordinal))} | {Ends(outcome)}",
        "SecurityException and Success | v1",
        "Success and hangs | v1",
        "INTERNAL_ERROR and hangs | v1",
        "INTERNAL_ERROR and hangs | absent",
        "INVALID_URI and hangs | absent",
        "NOT_APK and hangs | absent",
        "INSUFFICIENT_STORAGE and hangs | absent");

    [Fact]
    public void A_block_succeeds_even_after_the_removal() =>
        AreExactly(On12("block-comes-too-late"), Whole, "OWNER_BLOCKED | ok | v1 | silence", "Success | ok | absent | GONE");

    [Fact]
    public void Installing_an_existing_package_inside_its_last_uninstall_still_throws() => AreExactly(
        On12("install-existing-during-uninstall"),
        Quiet,
        "Success | Success | v1 for [10]",
        "Success | NullPointerException | absent",
        "Success | INVALID_URI | absent");

    [Fact]
    public void Installing_an_existing_package_inside_its_move_leaves_no_data_behind_but_can_be_undone() => AreExactly(
        Exhaust(Twelve("""
            device { users = [0, 10], volumes = [card] }
            setup = ["pm install --user 0 v1"]
            clients { mover = ["pm move-package com.example.notes card"], guest = ["sim install-existing com.example.notes 10"] }
            finally = ["ls -d /data/user/*/com.example.notes"]
            """)),
        Quiet,
        "Success | Success | no files | v1 for [0, 10]",
        "Success | Success | no files | v1");

    [Fact]
    public void Disabling_an_app_is_not_announced_once_it_has_gone() => AreExactly(
        Exhaust(Twelve("""
            setup = ["pm install v1"]
            clients { settings = ["pm disable-user com.example.notes"], owner = ["pm uninstall com.example.notes"] }
            finally = ["dumpsys activity broadcasts | grep -c PACKAGE_CHANGED", "sim changed-packages 0 | head -n 1"]
            """)),
        outcome => string.Join(" | ", outcome.Steps.TakeLast(2).Select(Printed)),
        "1 | sequence number 3",
        "0 | sequence number 3",
        "0 | sequence number 2");

    [Theory]
    [InlineData("sim fail container 1", "there is no container service")]
    [InlineData("sim legacy-install v1", "every install goes through a session")]
    [InlineData("pm install --staged v1", "staged sessions and APEX are not modelled")]
    public void A_step_of_another_version_says_so(string step, string reason) => Assert.EndsWith(
        $"This step has no meaning on Android 12: {reason}.",
        Assert.Throws<BadInputException>(() => ScenarioReader.FromText(Twelve($"""setup = ["{step}"]"""))).Message);

    private static Seq<Outcome> On12(string name) => OfBuiltIn(name, "12");

    private static string Twelve(string rest) => $"device.android = \"12\"\n{NotesApks}{rest}";
}
