using PmsActors.Scenarios;
using static PmsActors.EndToEnd.Tests.Guest;
using static PmsActors.EndToEnd.Tests.Tools;

namespace PmsActors.EndToEnd.Tests;

public sealed class VisitTests
{
    private static readonly TimeSpan Second = TimeSpan.FromSeconds(1);

    public static TheoryData<string> Versions => AndroidVersions;

    [Theory]
    [InlineData("7.1.1", "Success\n")]
    [InlineData("12", "Failure [INSTALL_FAILED_PACKAGE_CHANGED: Package was removed before install could complete.]\n")]
    public void A_stretched_step_lets_an_uninstall_land_inside_an_install(string android, string result)
    {
        var events = new List<Delivery>();
        using var visit = new Visit(Device(android), events.Add);
        visit.Accept(new VisitBegins(1, [Stretch.Parse("post_install=5s")]), visit.Now);

        var store = Installs(visit, Upload("notes-v1"));
        var owner = Types(visit, $"pm uninstall {Notes}");
        Wait(visit, 4 * Second);
        Assert.Null(store.Ending);
        Wait(visit, 5 * Second);
        visit.Accept(new VisitEnds(), visit.Now);

        Assert.Equal((result, "Success\n"), (store.Heard, owner.Heard));
        Assert.DoesNotContain(Notes, visit.Outcome().Packages.Keys);
        Assert.True(events.FindIndex(each => each.Message == "deletePackageX") < events.FindIndex(each => each.Message == "POST_INSTALL"));
        Assert.Null(Difference.Between(events, VisitReplay.Record(Device(android), events).Deliveries));
    }

    [Fact]
    public void A_typed_step_of_another_version_says_so()
    {
        using var visit = new Visit(Device("12"), null);
        visit.Accept(new VisitBegins(1), visit.Now);

        Assert.Equal("This step has no meaning on Android 12: there is no container service.\n", Types(visit, "sim fail container 1").Heard);
    }

    [Fact]
    public void A_crash_ends_the_call_to_system_server_but_not_the_shells()
    {
        using var visit = new Visit(Device(), null);
        visit.Accept(new VisitBegins(1, [Stretch.Parse("BOOT_COMPLETED=3s")]), visit.Now);
        var (sleeper, reader) = (Types(visit, "sleep 1; echo awake"), Types(visit, "logcat -v tag *:E | grep FATAL"));

        var culprit = Types(visit, "cmd package uninstall no.such.app split; echo $?; pm path android; getprop sys.boot_completed");
        Wait(visit, 5 * Second);

        Assert.Equal("0\nError: Could not access the Package Manager.  Is the system running?\n1\n", culprit.Heard);
        Assert.Equal("awake\n", sleeper.Heard);
        Assert.Equal("E/AndroidRuntime: *** FATAL EXCEPTION IN SYSTEM PROCESS: PackageInstaller\n", reader.Heard);
        Assert.StartsWith("package:", Types(visit, "pm path android").Heard);
    }

    [Fact]
    public void A_power_cut_drops_every_command_and_the_boot_can_be_waited_for()
    {
        using var visit = new Visit(Device(), null);
        visit.Accept(new VisitBegins(1, [Stretch.Parse("BOOT_COMPLETED=3s")]), visit.Now);
        var sleeper = Types(visit, "sleep 1; touch /sdcard/woke");

        Types(visit, "echo going; sim power-cut; touch /sdcard/after");
        var waiter = Types(visit, """while [ "$(getprop sys.boot_completed)" != 1 ]; do echo not yet; sleep 2; done; ls /sdcard/woke /sdcard/after 2>/dev/null""");
        Wait(visit, 5 * Second);

        Assert.Null(Assert.IsType<Ending>(sleeper.Ending).Exit);
        Assert.Equal(("not yet\nnot yet\n", 1), (waiter.Heard, waiter.Ending.Exit));
    }

    [Fact]
    public void A_hang_up_ends_the_shell_but_not_the_install_that_it_began()
    {
        using var visit = new Visit(Device(), null);
        visit.Accept(new VisitBegins(1, [Stretch.Parse("INIT_COPY=1s")]), visit.Now);
        var apk = Upload("notes-v1");
        Types(visit, $"cmd package install -S {apk.Size}; pm uninstall {Notes}", apk);
        var sleeper = Types(visit, "sleep 100d");

        visit.Accept(new HangUp(1), visit.Now);
        visit.Accept(new HangUp(2), visit.Now);
        Wait(visit, 2 * Second);

        Assert.NotNull(sleeper.Ending);
        Assert.Equal($"package:{Notes}\n", Types(visit, "pm list packages -3").Heard);
    }

    [Fact]
    public void A_fault_that_sim_injects_meets_the_next_install()
    {
        using var visit = new Visit(Device(), null);
        Assert.Equal(0, Types(visit, "sim fill-disk").Ending.Exit);

        Assert.DoesNotContain("Success", Installs(visit, Upload("notes-v1")).Heard);
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void A_long_visit_keeps_a_bounded_number_of_actors_and_results(string android)
    {
        using var visit = new Visit(Device(android), null);
        var (apk, actors) = (Upload("notes-v1"), new List<int>());
        for (var round = 1; round <= 3 * Chronicle.ChapterCommands; round++)
        {
            Assert.Equal("Success\nSuccess\n", Installs(visit, apk).Heard + Types(visit, $"pm uninstall {Notes}").Heard);
            if (round % Chronicle.ChapterCommands == 0)
                actors.Add(visit.Actors);
        }

        visit.Accept(new VisitEnds(), visit.Now);
        Assert.Single(actors.Distinct());
        Assert.Equal(Chronicle.MostKept, visit.Outcome().Steps.Count);
        Assert.Empty(visit.Outcome().Violations);
        Assert.Empty(visit.Outcome().NotChecked);
    }

    [Fact]
    public void A_saved_visit_keeps_sessions_uploads_and_what_came_before_and_after_the_overlap()
    {
        var events = new List<Delivery>();
        using var visit = new Visit(Device(), events.Add);
        visit.Accept(new VisitBegins(1), visit.Now);
        var (app, split) = (Upload("notes-v1"), Upload("notes-split-fonts"));
        Types(visit, "pm clear no.such.app");
        Types(visit, "mkdir -p /sdcard/a && cat > /sdcard/a/text", new(3, "it'"));
        var (first, second) = (Types(visit, "pm install-create").Ending.Session, Types(visit, "pm install-create").Ending.Session);
        Types(visit, "sleep 1");
        Types(visit, $"cmd package install-write -S {app.Size} {first} a -", app);
        Types(visit, $"cmd package install-write -S {split.Size} {first} b -", split);
        Types(visit, $"pm install-commit {first} && pm install-abandon {second}");
        Types(visit, "logcat -d");
        Wait(visit, Second);
        Types(visit, "cat /sdcard/a/text");

        var saved = VisitScript.Of(Device(), events);
        var scenario = ScenarioReader.FromText(ScenarioWriter.Write(saved.Scenario));
        using var runner = new Runner("7.1.1");
        var outcome = Recorder.Record(runner, Plan.Of(scenario), _ => Simulation.OldestFirst.Instance).Outcome;

        Assert.Equal(["logcat -d: It only reads the log."], saved.LeftOut);
        Assert.Equal(["setup", "setup", "setup", "setup", "adb1", "adb2", "adb2", "adb2", "finally"], outcome.Steps.Select(step => step.Client));
        Assert.Equal(("Success\nSuccess\n", "it'"), (outcome.Steps[^2].Stdout, outcome.Steps[^1].Stdout));
        Assert.Equal(["fonts"], outcome.Packages[Notes].Splits);
    }
}
