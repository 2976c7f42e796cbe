using static PmsActors.Scenarios.Tests.Hazards.Rows;
using static PmsActors.Scenarios.Tests.Searches;

namespace PmsActors.Scenarios.Tests.Hazards;

/// <summary>The races of an install with an uninstall or another install, on 7.1.1.</summary>
public class InstallRaceTests
{
    [Fact]
    public void An_uninstall_during_an_update_has_four_outcomes() => AreExactly(
        OfBuiltIn("uninstall-during-install"),
        Whole,
        "Success | Success | v2 | GONE NEW",
        "Success | Success | absent | GONE UPD-",
        "Success | Success | absent | UPD- GONE",
        "Success | Success | absent | UPD GONE");

    [Fact]
    public void Only_the_uninstall_that_comes_between_the_two_messages_misleads_listeners() =>
        Assert.Equal(["Success | Success | absent | GONE UPD-"], OfBuiltIn("uninstall-during-install").Where(outcome => !outcome.Violations.IsEmpty).Select(Whole));

    [Fact]
    public void An_uninstall_during_a_first_install_has_three_outcomes() => AreExactly(
        OfBuiltIn("uninstall-during-fresh-install"),
        Whole,
        "Success | IllegalArgumentException | v1 | NEW",
        "Success | Success | absent | GONE NEW",
        "Success | Success | absent | NEW GONE");

    [Fact]
    public void With_grants_the_update_crashes_and_the_boot_adopts_the_old_code() => AreExactly(
        OfBuiltIn("grant-crash-brings-back-old-version"),
        Whole,
        "Success | Success | v2 | GONE NEW",
        "nothing | Success | v1 after a crash | silence",
        "nothing | nothing | v1 after a crash | silence",
        "Success | Success | absent | UPD- GONE",
        "Success | Success | absent | UPD GONE");

    [Fact]
    public void With_grants_a_first_install_crashes_and_leaves_nothing() => AreExactly(
        OfBuiltIn("grant-crash-in-fresh-install"),
        Whole,
        "Success | IllegalArgumentException | v1 | NEW",
        "nothing | Success | absent after a crash | silence",
        "nothing | nothing | absent after a crash | silence",
        "Success | Success | absent | NEW GONE");

    [Fact]
    public void A_restore_lets_some_of_the_uninstalls_broadcasts_out_before_the_crash()
    {
        var scenario = BuiltIn.Scenario("grant-crash-in-fresh-install");

        var crashed = Exhaust(scenario with { Device = scenario.Device with { Backups = [new(Notes)] } }).Where(outcome => !outcome.Crashes.IsEmpty);

        Assert.Equal([0, 1, 2, 3], crashed.Select(outcome => outcome.Broadcasts.Count).Distinct().Order());
    }

    [Fact]
    public void A_split_removal_fails_by_how_far_it_had_got_or_brings_the_app_back() => AreExactly(
        OfBuiltIn("split-removal-during-uninstall").Where(outcome => outcome.Crashes.IsEmpty),
        Whole,
        "INVALID_APK | Success | absent | GONE",
        "NOT_APK | Success | absent | GONE",
        "INSUFFICIENT_STORAGE | Success | absent | GONE",
        "Success | Success | v1 | GONE NEW",
        "Success | Success | absent | GONE UPD-",
        "Success | Success | absent | UPD- GONE",
        "Success | Success | absent | UPD GONE");

    [Fact]
    public void A_split_removal_crashes_in_two_places_and_can_cut_the_uninstall_short() => AreExactly(
        OfBuiltIn("split-removal-during-uninstall").Where(outcome => !outcome.Crashes.IsEmpty),
        WithCauses,
        "nothing | Success | absent after a crash, null-splitNames",
        "nothing | nothing | absent after a crash, null-splitNames",
        "nothing | nothing | v1+fonts after a crash, null-splitNames",
        "nothing | Success | absent after a crash, null-pointer",
        "nothing | nothing | absent after a crash, null-pointer");

    [Fact]
    public void An_uninstall_between_a_moves_copy_and_its_install_crashes() => AreExactly(
        OfBuiltIn("move-during-uninstall"),
        Whole,
        "-6 | Success | absent | GONE",
        "nothing | Success | absent after a crash | silence",
        "nothing | nothing | absent after a crash | silence",
        "Success | Success | absent | GONE UPD-",
        "Success | Success | absent | UPD- GONE",
        "Success | Success | absent | UPD GONE");

    [Fact]
    public void With_a_verifier_two_updates_can_end_in_a_downgrade() => AreExactly(
        OfBuiltIn("silent-downgrade"),
        Whole,
        "Success | Success | v3 | UPD UPD",
        "Success | VERSION_DOWNGRADE | v3 | UPD",
        "Success | Success | v2 | UPD UPD");

    [Fact]
    public void Without_a_verifier_they_cannot()
    {
        var scenario = BuiltIn.Scenario("silent-downgrade");

        AreExactly(Exhaust(scenario with { Device = scenario.Device with { Verifier = VerifierHabit.None } }), Ends, "v3");
    }

    [Fact]
    public void An_install_without_replace_succeeds_only_behind_the_uninstall() => AreExactly(
        Exhaust(NotesApks + """
            setup = ["pm install v1"]
            clients { store = ["pm install v2"], owner = ["pm uninstall com.example.notes"] }
            """),
        Whole,
        "Success | Success | v2 | GONE NEW",
        "ALREADY_EXISTS | Success | absent | GONE");

    [Fact]
    public void Two_updates_that_do_not_kill_both_get_their_result() => AreExactly(
        Exhaust(NotesApks + """
            setup = ["pm install v1"]
            clients { one = ["pm install -r --dont-kill v2"], two = ["pm install -r --dont-kill v2"] }
            """),
        Quiet,
        "Success | Success | v2");

    [Fact]
    public void An_app_id_is_not_used_again_within_a_boot()
    {
        var outcomes = Exhaust(NotesApks + """
            setup = ["pm install v1", "dumpsys package com.example.notes | grep userId"]
            clients { store = ["pm install -r v2"], owner = ["pm uninstall com.example.notes"] }
            finally = ["dumpsys package com.example.notes | grep userId"]
            """);

        var reinstalled = Assert.Single(outcomes, outcome => Ends(outcome) == "v2");
        Assert.NotEqual(reinstalled.Steps[1].Stdout, reinstalled.Steps[^1].Stdout);
    }

    [Fact]
    public void Post_install_never_deletes_the_code_of_a_later_install() => AreExactly(
        Exhaust(NotesApks + """
            setup = ["pm install v1"]
            clients { one = ["pm install -r v2"], two = ["pm install -r v2"] }
            finally = ["ls /data/app", "pm path com.example.notes"]
            """),
        outcome => $"{outcome.Steps[^1].Stdout == $"package:/data/app/{outcome.Steps[^2].Stdout.Trim()}/base.apk\n"}",
        "True");
}
