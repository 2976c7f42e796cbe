using System.Text.Json;

namespace PmsActors.Host.Tests.Commands;

public sealed class SearchCommandTests(Workbench bench) : IClassFixture<Workbench>
{
    private const string Race = """
        apks { old { package = com.example.app }, new = ${apks.old} { version = 2 } }
        setup = [ "pm install old" ]
        clients { store = [ "pm install -r new" ], owner = [ "pm uninstall com.example.app" ] }
        """;

    [Theory]
    [InlineData(Race + "\nexpect.violations = [broadcast-order]", 0, "broke broadcast-order")]
    [InlineData(Race, 1, "BROKE broadcast-order")]
    [InlineData("""finally = [ { run = "echo a", stdout = b } ]""", 1, "UNMET")]
    [InlineData("""setup = [ "pm uninstall com.example.absent" ]""", 1, "pm uninstall com.example.absent")]
    [InlineData("title = a\nclient.one = []", 2, ".conf:2")]
    [InlineData("""clients.one = [ "pm install absent" ]""", 2, "absent")]
    [InlineData("""clients.one = [ "sim fail container" ]""", 2, "sim fail")]
    public async Task The_exit_code_says_how_a_search_went(string scenario, int exit, string told)
    {
        var printed = await bench.Call("explore", bench.Write("conf", scenario), "--journal", "none");

        Assert.Equal(exit, printed.Exit);
        Assert.Contains(told, exit == 2 ? printed.Error : printed.Out + printed.Error);
        Assert.DoesNotContain("   at ", printed.Error);
    }

    [Theory]
    [InlineData("explor x", "explore")]
    [InlineData("explore uninstall-during-instal", "uninstall-during-install")]
    [InlineData("explore uninstall-during-install --for soon", "soon")]
    [InlineData("explore uninstall-during-install --schedules 0", "--schedules")]
    [InlineData("run uninstall-during-install --seed x", "whole number")]
    [InlineData("run uninstall-during-install --android 9", "7.1.1")]
    [InlineData("replay ffffffffff", "ffffffffff")]
    public async Task A_mistaken_command_line_is_one_line_of_bad_input(string command, string named)
    {
        var (exit, output, error) = await bench.Call(command.Split(' '));

        Assert.Equal((2, ""), (exit, output));
        Assert.Contains(named, Assert.Single(error.Trim().Split('\n')));
    }

    [Fact]
    public async Task A_journal_that_is_no_journal_is_a_failure_and_is_left_alone()
    {
        var notes = bench.Write("db", "My notes.");

        var printed = await bench.Call("run", "uninstall-during-install", "--journal", notes);

        Assert.Equal((3, "My notes."), (printed.Exit, File.ReadAllText(notes)));
    }

    [Theory]
    [InlineData("run uninstall-during-install", "run android seed fingerprint deliveries outcome")]
    [InlineData("run uninstall-during-install --live", "run android seed fingerprint deliveries outcome")]
    [InlineData("replay last", "run matches fingerprint deliveries sameModel sameOutcome difference outcome")]
    [InlineData("explore double-uninstall", "search schedules deliveries seconds android seed outcomes")]
    [InlineData("stress --schedules 20 --seed 1", "search schedules deliveries seconds android seed rechecked outcomes windows")]
    public async Task The_JSON_keeps_its_fields(string command, string fields)
    {
        var document = (await bench.Succeed([.. command.Split(' '), "--json"])).Json;

        Assert.Superset(fields.Split(' ').ToHashSet(), NamesIn(document));
        var outcome = (document.TryGetProperty("outcomes", out var outcomes) ? outcomes[0] : document).GetProperty("outcome");
        Assert.Superset(new HashSet<string> { "steps", "broadcasts", "packages", "crashes", "violations", "unmet", "notChecked" }, NamesIn(outcome));
        Assert.Superset(new HashSet<string> { "client", "command", "stdout", "stderr", "exit", "state", "late" }, NamesIn(outcome.GetProperty("steps")[0]));
    }

    [Fact]
    public async Task A_new_scenario_can_be_searched_as_it_is_and_replaces_no_file()
    {
        var (file, terminal) = (bench.NewPath("conf"), new Terminal(TextWriter.Null, TextWriter.Null));

        Assert.Equal(0, await Pms.Run(["new", file], terminal));
        Assert.Contains("exhaustive", (await bench.Succeed("explore", file, "--journal", "none")).Out);

        File.WriteAllText(file, "edited");
        Assert.Equal((2, "edited"), (await Pms.Run(["new", file], terminal), File.ReadAllText(file)));
    }

    [Fact]
    public async Task A_long_command_does_not_push_the_other_results_off_the_screen()
    {
        var words = string.Join(' ', Enumerable.Repeat("word", 40));

        var printed = await bench.Succeed("explore", bench.Write("conf", $"""clients.one = [ "echo a", "echo b # {words}" ]"""), "--journal", "none");

        Assert.Contains($"  one  echo a  a\n  one  echo b # {words}\n               b\n", printed.Out.ReplaceLineEndings("\n"));
    }

    private static HashSet<string> NamesIn(JsonElement document) => [.. document.EnumerateObject().Select(field => field.Name)];
}
