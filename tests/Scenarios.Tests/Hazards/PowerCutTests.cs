using static PmsActors.Scenarios.Tests.Hazards.Rows;
using static PmsActors.Scenarios.Tests.Searches;

namespace PmsActors.Scenarios.Tests.Hazards;

/// <summary>What the next boot makes of a power cut at each step, on 7.1.1.</summary>
public class PowerCutTests
{
    [Fact]
    public void A_per_user_uninstall_is_undone_and_its_data_stays_lost() => AreExactly(
        OfBuiltIn("per-user-uninstall-is-forgotten"),
        WithCauses,
        "nothing | ok | diary | v1 for [0, 10]",
        "nothing | ok | no files | v1 for [0, 10]",
        "Success | ok | no files | v1 for [0, 10], app-came-back",
        "Success | ok | no files | v1");

    [Theory]
    [InlineData("sleep 9", "v1 for [0, 10]")]
    [InlineData("sleep 11", "v1")]
    [InlineData("pm install -r --user 0 v1", "v1")]
    public void It_lasts_once_either_write_has_happened(string meanwhile, string ends) => AreExactly(
        Exhaust(NotesApks + $"""
            device.users = [0, 10]
            setup = ["pm install v1"]
            clients.admin = ["pm uninstall --user 10 com.example.notes", "{meanwhile}", "adb reboot"]
            """),
        Ends,
        ends);

    [Fact]
    public void An_update_leaks_a_folder_or_loses_its_uid() => AreExactly(
        OfBuiltIn("power-cut-during-update"),
        WithCauses,
        "nothing | ok | P-1 | v1",
        "nothing | ok | P-1 stage | v1",
        "nothing | ok | P-1 P-2 | v1, code-left",
        "nothing | ok | P-1 P-2 | v1, code-left, data-unreadable",
        "nothing | ok | P-1 P-2 | v2, code-left, data-unreadable",
        "nothing | ok | P-1 P-2 | v2, code-left",
        "nothing | ok | P-2 | v2",
        "Success | ok | P-2 | v2");

    [Fact]
    public void A_leaked_folder_brings_the_app_back_after_a_later_uninstall()
    {
        var scenario = BuiltIn.Scenario("power-cut-during-update");

        var outcomes = Exhaust(scenario with { Finally = [new($"pm uninstall {Notes}"), new("adb reboot")] });

        AreExactly(outcomes, outcome => $"{outcome.Violations.Any(violation => violation.Cause == "code-left")}: {Ends(outcome)}", "False: absent", "True: v1", "True: v2");
    }

    [Fact]
    public void A_first_install_is_adopted_for_all_users() => AreExactly(
        OfBuiltIn("power-cut-during-install"),
        Quiet,
        "nothing | ok | absent",
        "nothing | ok | v1 for [0, 10]",
        "nothing | ok | v1 for [10]",
        "Success | ok | v1 for [10]");

    [Fact]
    public void An_uninstall_can_leave_an_empty_app_or_its_external_files() => AreExactly(
        OfBuiltIn("power-cut-during-uninstall"),
        WithCauses,
        "nothing | ok | diary | v1",
        "nothing | ok | no files | v1",
        "nothing | ok | no files | absent",
        "nothing | ok | no files | absent, external-files-left",
        "Success | ok | no files | absent",
        "Success | ok | no files | absent, external-files-left");

    [Fact]
    public void The_empty_app_has_its_old_uid_before_the_write_and_a_fresh_record_after_it()
    {
        var scenario = BuiltIn.Scenario("power-cut-during-uninstall");

        var outcomes = Exhaust(scenario with { Setup = [new("pm install -i com.android.shell notes-v1")], Finally = [new("pm list packages -3 -i")] });

        AreExactly(outcomes, outcome => Printed(outcome.Steps[^1]), "ok", "package:P  installer=com.android.shell", "package:P  installer=null");
    }

    [Fact]
    public void A_second_cut_can_land_inside_the_boot_and_the_device_still_comes_up() => AreExactly(
        Exhaust(NotesApks + """
            setup = ["pm install v1"]
            clients { one = ["sim power-cut"], two = ["sim power-cut"] }
            finally = ["pm path com.example.notes"]
            """),
        WithCauses,
        "ok | ok | package:/data/app/P-1/base.apk | v1");
}
