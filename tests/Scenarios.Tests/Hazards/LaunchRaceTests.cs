using static PmsActors.Scenarios.Tests.Hazards.Rows;
using static PmsActors.Scenarios.Tests.Searches;

namespace PmsActors.Scenarios.Tests.Hazards;

/// <summary>The races of a launch with the freezer and its kills, on 7.1.1.</summary>
public class LaunchRaceTests
{
    [Fact]
    public void A_launch_during_an_update_is_killed_refused_or_survives() => AreExactly(
        OfBuiltIn("launch-during-update"),
        WithCauses,
        "Success | ok | none | v2",
        "Success | Package P is currently frozen! | none | v2",
        "Success | ok | none | v2, late-kill",
        "Success | ok | running | v2");

    [Fact]
    public void Even_a_launch_after_success_can_be_killed() => AreExactly(
        OfBuiltIn("update-kills-new-process"),
        WithCauses,
        "Success | ok | none | v2, late-kill",
        "Success | ok | running | v2");

    [Fact]
    public void A_first_install_kills_nothing() => AreExactly(
        Exhaust(NotesApks + """
            clients.farm = ["pm install v1", "sim launch com.example.notes"]
            finally = ["pidof com.example.notes"]
            """),
        WithCauses,
        "Success | ok | running | v1");

    [Fact]
    public void The_old_process_can_outlive_its_code() => Assert.Contains(
        "Success | running | absent",
        Exhaust(NotesApks + """
            setup = ["pm install v1", "sim launch com.example.notes"]
            clients.farm = ["pm uninstall com.example.notes", "pidof com.example.notes"]
            """).Select(Quiet));

    [Fact]
    public void A_freezer_on_a_binder_thread_lets_an_app_start_during_a_wipe()
    {
        var outcomes = OfBuiltIn("freezer-thaws-too-early");

        Assert.Contains("freezer-holds", outcomes.Broken());
        AreExactly(outcomes, Quiet, "Success | Success | ok | v1", "Success | Success | Package P is currently frozen! | v1");
    }

    [Theory]
    [InlineData("pm install -r v2")]
    [InlineData("pm uninstall -k com.example.notes")]
    [InlineData("pm move-package com.example.notes card")]
    public void The_handlers_own_freezers_never_let_one_through(string command) => Assert.DoesNotContain("freezer-holds", Exhaust(NotesApks + $$"""
        device.volumes = [card]
        setup = ["pm install v1"]
        clients { one = ["{{command}}"], other = ["pm clear com.example.notes", "sim launch com.example.notes"] }
        """).Broken());
}
