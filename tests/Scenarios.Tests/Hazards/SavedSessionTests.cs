namespace PmsActors.Scenarios.Tests.Hazards;

/// <summary>A session is saved on a background thread when it is created and opened, and at once when it is sealed or ends.</summary>
public class SavedSessionTests
{
    private const string CreateAndWrite = """ "pm install-create", "pm install-write -S 65536 $SESSION base.apk v1" """;

    public static TheoryData<string> Versions => [.. BuiltIn.AndroidVersions];

    [Theory]
    [MemberData(nameof(Versions))]
    public void A_power_cut_can_lose_a_session_or_the_note_that_its_stage_exists(string android) =>
        Assert.Equal(["Caller has no access", "Session dir already exists", "Success"], Commits(android, CreateAndWrite));

    [Theory]
    [InlineData("7.1.1", "sleep 1")]
    [InlineData("12", "sleep 1")]
    [InlineData("7.1.1", "pm install v1")]
    [InlineData("12", "pm install v1")]
    public void It_is_safe_after_a_pause_or_the_commit_of_another(string android, string between) =>
        Assert.Equal(["Success"], Commits(android, $""" "pm install-create -r", "pm install-write -S 65536 $SESSION base.apk v2", "{between}" """));

    private static IEnumerable<string> Commits(string android, string before)
    {
        var outcomes = Searches.Exhaust(Searches.NotesApks + $"""
            device.android = "{android}"
            clients.store = [{before}, "sim power-cut", "pm install-commit $SESSION"]
            """);
        string[] phrases = ["Caller has no access", "Session dir already exists", "Success"];
        return [.. outcomes.Select(outcome => outcome.Steps[^1]).Select(commit => phrases.Single((commit.Stdout + commit.Stderr).Contains)).Distinct().Order()];
    }
}
