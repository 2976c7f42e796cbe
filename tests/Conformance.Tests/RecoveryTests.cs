namespace PmsActors.Conformance.Tests;

/// <summary>A scenario file says what every schedule prints. These say what some power cut must lead to on Android 7.1.1.</summary>
public class RecoveryTests
{
    [Theory]
    [InlineData("pm install -r v2", "logcat", "*Need to read from backup settings file*")]
    [InlineData("pm install -r v2", "logcat", "*Cleaning up incompletely installed app: com.example.notes*")]
    [InlineData("pm install -r v2", "logcat", "*found at /data/app/com.example.notes-2 but expected at /data/app/com.example.notes-1; ignoring.*")]
    [InlineData("pm install -r v2", "logcat", "*found at /data/app/com.example.notes-1 but expected at /data/app/com.example.notes-2; ignoring.*")]
    [InlineData("pm install -r v2", "ls /data/app", "com.example.notes-1\nvmdl*.tmp\n")]
    [InlineData("pm uninstall com.example.notes", "pm list packages -3 -i; ls /data/user/0/com.example.notes", "package:com.example.notes  installer=com.example.store\n")]
    [InlineData("pm uninstall com.example.notes", "pm list packages -3 -i; ls /data/user/0/com.example.notes", "package:com.example.notes  installer=null\n")]
    public void Some_power_cut_during_the_operation_leaves_this(string operation, string question, string answer)
    {
        var scenario = ScenarioReader.FromText($$"""
            apks {
              v1 { package = com.example.notes, version = 1 }
              v2 { package = com.example.notes, version = 2 }
            }
            setup = ["pm install -i com.example.store v1", "sim write /data/user/0/com.example.notes/files/diary"]
            clients { shell = ["{{operation}}"], power = ["sim power-cut"] }
            finally = ["{{question}}"]
            """);
        using var explorer = new Explorer(Plan.Of(scenario));

        var result = explorer.Explore(SearchStrategy.Exhaustive, new Budget(Schedules: 100_000));

        Assert.Contains(result.Outcomes, found => Expectations.Matches(answer, found.Outcome.Steps[^1].Stdout));
    }
}
