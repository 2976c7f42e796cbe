namespace PmsActors.Scenarios.Tests.Hazards;

/// <summary>Races of users, moves, permissions and system updates that have no built-in scenario.</summary>
public class SideRaceTests
{
    public static TheoryData<string> Versions => [.. BuiltIn.AndroidVersions];

    [Fact]
    public void A_removed_users_app_can_still_be_in_the_way_after_the_removal_has_answered()
    {
        var outcomes = Search("7.1.1", """
            device.users = [0, 10]
            setup = [ "pm install --user 10 v1" ]
            clients.admin = [ "pm remove-user 10", "pm install v1" ]
            """);

        Assert.Equal(["Failure [INSTALL_FAILED_ALREADY_EXISTS", "Success"], outcomes.Select(outcome => outcome.Steps[^1].Headline.Split(':')[0]).Distinct().Order());
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void An_uninstall_during_a_users_removal_can_leave_the_code_for_nobody(string android)
    {
        var outcomes = Search(android, """
            device.users = [0, 10]
            setup = [ "pm install --user 0 v1" ]
            clients.admin = [ "pm remove-user 10", "pm uninstall --user 0 com.example.notes" ]
            finally = [ "ls /data/app | wc -l" ]
            """);

        Assert.All(outcomes, outcome => Assert.DoesNotContain(Searches.Notes, outcome.Packages.Keys));
        Assert.Equal(["0", "1"], LastPrinted(outcomes));
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void Installing_an_existing_package_prepares_its_data_where_a_move_has_put_it(string android)
    {
        var outcomes = Search(android, """
            device { users = [0, 10], volumes = [card] }
            setup = [ "pm install -f --user 0 v1" ]
            clients { mover = [ "pm move-package com.example.notes card" ], admin = [ "sim install-existing com.example.notes 10" ] }
            finally = [ "ls /data/user/0 | grep -c notes" ]
            """);

        Assert.Equal(["0"], LastPrinted(outcomes));
    }

    [Fact]
    public void A_revert_that_keeps_the_data_does_not_undo_a_revoke()
    {
        var outcomes = Search("7.1.1", """
            apks.v1.uses-permissions = [android.permission.CAMERA]
            device.system-apps = [v1]
            setup = [ "pm install -r -g v1" ]
            clients { owner = [ "pm uninstall com.example.notes" ], admin = [ "pm revoke com.example.notes android.permission.CAMERA" ] }
            finally = [ "dumpsys package com.example.notes | grep -c granted=true" ]
            """);

        Assert.Equal(["0"], LastPrinted(outcomes.Where(outcome => outcome.Steps.Single(step => step.Client == "admin").Exit == 0)));
    }

    [Fact]
    public void A_clear_that_an_uninstall_overtakes_still_announces_the_apps_uid()
    {
        var outcomes = Search("7.1.1", """
            setup = [ "pm install v1" ]
            clients { owner = [ "pm uninstall com.example.notes" ], farm = [ "pm clear com.example.notes" ] }
            finally = [ "dumpsys activity broadcasts" ]
            """);

        Assert.Contains(outcomes, outcome => outcome.Broadcasts[^1].Action == "PACKAGE_DATA_CLEARED");
        Assert.All(outcomes, outcome => Assert.DoesNotContain("UID=-1", outcome.Steps[^1].Stdout));
    }

    [Theory]
    [InlineData("7.1.1", false)]
    [InlineData("12", true)]
    public void A_system_app_whose_update_has_vanished_keeps_its_uid_only_on_12(string android, bool keeps)
    {
        var steps = Assert.Single(Search(android, """
            device.system-apps = [v1]
            setup = [ "pm install -r v2", "dumpsys package com.example.notes | grep userId | head -1", "sim as root rm -r /data/app/*", "adb reboot" ]
            finally = [ "dumpsys package com.example.notes | grep userId" ]
            """)).Steps;

        Assert.Equal(keeps, steps[1].Stdout == steps[^1].Stdout);
    }

    [Fact]
    public void On_12_a_power_cut_during_a_second_system_update_can_leave_either_folder()
    {
        var outcomes = Search("12", """
            apks.v3 = ${apks.v1} { version = 3 }
            device.system-apps = [v1]
            setup = [ "pm install v2" ]
            clients { store = [ "pm install v3" ], power = [ "sim power-cut" ] }
            finally = [ "logcat -d | grep -c 'but expected at'", "ls /data/app | grep -c '~~'" ]
            """);

        Assert.Equal([2, 3], outcomes.Select(outcome => outcome.Packages[Searches.Notes].Version).Distinct().Order());
        Assert.All(outcomes, outcome => Assert.Equal(("0\n", "1\n"), (outcome.Steps[^2].Stdout, outcome.Steps[^1].Stdout)));
    }

    private static Seq<Outcome> Search(string android, string text) => Searches.Exhaust($"{Searches.NotesApks}device.android = \"{android}\"\n{text}");

    private static IEnumerable<string> LastPrinted(IEnumerable<Outcome> outcomes) => outcomes.Select(outcome => outcome.Steps[^1].Stdout.Trim()).Distinct().Order();
}
