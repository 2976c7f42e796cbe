using System.Text.Json;
using PmsActors.Scenarios;

namespace PmsActors.Host.Tests.Commands;

public sealed class JournalToolTests(Workbench bench) : IClassFixture<Workbench>
{
    [Theory]
    [InlineData("--scenario", "uninstall-during-install", 4)]
    [InlineData("--scenario", "double-commit", 0)]
    [InlineData("--invariant", "broadcast-order", 1)]
    [InlineData("--invariant", "durable", 0)]
    [InlineData("--android", "7.1.1", 4)]
    [InlineData("--android", "12", 0)]
    [InlineData("--model", "0", 0)]
    public async Task List_keeps_the_runs_that_match(string option, string value, int count) =>
        Assert.Equal(count, (await bench.Succeed("journal", "list", option, value, "--json")).Json.GetProperty("runs").GetArrayLength());

    [Theory]
    [InlineData("There is no invariant", "list", "--invariant", "durabel")]
    [InlineData("--steps needs a range", "show", "last", "--steps", "9-3")]
    [InlineData("--steps needs a range", "show", "last", "--steps", "0")]
    [InlineData("--steps needs a range", "show", "last", "--steps", "1-99999999999")]
    [InlineData("--keep must be", "prune", "--keep", "-1", "--yes")]
    [InlineData("--older-than needs a time", "prune", "--older-than", "30", "--yes")]
    public async Task A_mistaken_option_is_refused_by_name(string complaint, params string[] arguments)
    {
        var printed = await bench.Call(["journal", .. arguments]);
        Assert.Equal(2, printed.Exit);
        Assert.StartsWith(complaint, printed.Error);
    }

    [Fact]
    public async Task Show_keeps_a_range_of_steps() =>
        Assert.Equal([10, 11, 12], (await Events(bench.Runs[^1], "--steps", "10-12")).Select(delivery => delivery.GetProperty("step").GetInt32()));

    [Fact]
    public async Task Show_keeps_what_a_client_sent_and_received()
    {
        var wanted = (await Events(bench.Broken)).Where(delivery => Text(delivery, "sender") == "client owner" || Text(delivery, "receiver") == "client owner").ToList();
        Assert.NotEmpty(wanted);
        Assert.Equal(wanted.Select(each => each.GetRawText()), (await Events(bench.Broken, "--actor", "owner")).Select(each => each.GetRawText()));
    }

    [Fact]
    public async Task Show_follows_a_package_through_messages_that_do_not_name_it_and_past_a_longer_name()
    {
        var run = await bench.Export("""
            apks { short { package = com.example.a }, long { package = com.example.ab } }
            clients { one = [ "pm install short" ], two = [ "pm install long" ] }
            """);
        var events = await Events(run, "--package", "com.example.a");
        Assert.Equal("one#1", Text(events.Single(delivery => Text(delivery, "message") == "POST_INSTALL").GetProperty("fields"), "cause"));
        Assert.DoesNotContain(events, delivery => Text(delivery, "sender") == "client two");
    }

    [Fact]
    public async Task Show_opens_a_run_whose_scenario_and_outcome_are_in_another_models_terms()
    {
        var printed = await bench.Succeed("journal", "show", bench.OfAnotherModel());
        Assert.Contains("deletePackageX com.example.notes", printed.Out);
        Assert.Contains("It broke: broadcast-order.", printed.Out);
    }

    [Fact]
    public async Task Diff_names_the_first_step_that_differs()
    {
        var (one, other) = (await Events(bench.Runs[0]), await Events(bench.Broken));
        var shared = one.Zip(other, JsonElement.DeepEquals).TakeWhile(same => same).Count();
        var printed = await bench.Succeed("journal", "diff", bench.Runs[0], bench.Broken);
        Assert.Contains($"The runs part at step {shared + 1}.", printed.Out);
        Assert.Contains("broke broadcast-order", printed.Out);
    }

    [Fact]
    public async Task Diff_finds_a_run_and_its_export_the_same()
    {
        var diff = (await bench.Succeed("journal", "diff", bench.Runs[^1], bench.Broken, "--json")).Json;
        Assert.True(diff.GetProperty("same").GetBoolean() && diff.GetProperty("sameOutcome").GetBoolean());
    }

    [Fact]
    public async Task Diff_says_where_a_run_that_was_cut_off_ends()
    {
        var start = bench.Write("jsonl", string.Join('\n', [.. File.ReadLines(bench.Broken).Take(51), """{"kind":"incomplete","events":50}""", ""]));
        var printed = await bench.Succeed("journal", "diff", start, bench.Broken);
        Assert.Contains("The runs part at step 51.\n  A  (the run had ended)", printed.Out.ReplaceLineEndings("\n"));
    }

    [Fact]
    public async Task A_diff_and_a_range_of_steps_read_no_further_than_they_must()
    {
        Assert.Equal(9, (await Parting.Of(Endless(_ => "A"), Endless(step => step < 10 ? "A" : "B"))).Shared);
        Assert.Equal(3, await new DeliveryFilter(First: 5, Last: 7).Apply(Endless(_ => "A"), new() { Name = "endless" }).CountAsync());

        static IAsyncEnumerable<Delivery> Endless(Func<int, string> message) =>
            AsyncEnumerable.Range(1, int.MaxValue).Select(step => new Delivery(step, 0, "one", "other", message(step), Detail: false, JsonElement.Parse("{}")));
    }

    [Fact]
    public async Task Prune_lists_what_it_would_delete_and_deletes_only_when_told_yes()
    {
        var copy = CopyOfJournal();
        var plan = await bench.Succeed("journal", "prune", "--keep", "1", "--journal", copy);
        Assert.Equal(bench.Runs[..3], bench.Runs.Where(plan.Out.Contains));
        Assert.Equal(bench.Runs, await RunsIn(copy));

        await bench.Succeed("journal", "prune", "--keep", "1", "--yes", "--journal", copy);
        Assert.Equal(bench.Runs[3..], await RunsIn(copy));
    }

    [Fact]
    public async Task Prune_spares_the_runs_that_a_name_a_filter_or_an_age_leaves_out()
    {
        var copy = CopyOfJournal();
        await bench.Succeed("journal", "prune", "--older-than", "30d", "--yes", "--journal", copy);
        await bench.Succeed("journal", "prune", "--invariant", "broadcast-order", "--yes", "--journal", copy);
        await bench.Succeed("journal", "prune", bench.Runs[1], "--yes", "--journal", copy);
        Assert.Equal([bench.Runs[0], bench.Runs[2]], await RunsIn(copy));
    }

    [Fact]
    public async Task Prune_deletes_a_damaged_run_only_by_name()
    {
        var copy = CopyOfJournal();
        Journal.Support.JournalFixture.Connect(copy, $"UPDATE journal SET message = x'7b' WHERE persistence_id = '{bench.Runs[0]}' AND sequence_number = 1").Dispose();
        Assert.Contains(bench.Runs[0], (await bench.Succeed("journal", "prune", "--yes", "--journal", copy)).Error);
        Assert.Contains("Deleted 1 run.", (await bench.Succeed("journal", "prune", bench.Runs[0], "--yes", "--journal", copy)).Out);
        Assert.Empty(await RunsIn(copy));
    }

    [Fact]
    public async Task Escape_codes_in_a_title_reach_the_terminal_as_text()
    {
        var run = await bench.Export(Workbench.MarkupScenario());
        foreach (var command in new string[][] { ["journal", "show", run], ["journal", "diff", run, bench.Broken], ["replay", run, "--until", "5"] })
            Assert.Contains("\\u001b[31m \\u202e \uffff\\nend", (await bench.Succeed(command)).Out, StringComparison.Ordinal);
    }

    private static string Text(JsonElement json, string field) => json.GetProperty(field).GetString();

    private async Task<List<JsonElement>> Events(string run, params string[] filter) =>
        [.. (await bench.Succeed(["journal", "show", run, "--json", .. filter])).Json.GetProperty("events").EnumerateArray()];

    private async Task<string[]> RunsIn(string journal) =>
        [.. (await bench.Succeed("journal", "list", "--json", "--journal", journal)).Json.GetProperty("runs").EnumerateArray().Select(run => Text(run, "run"))];

    private string CopyOfJournal() => new FileInfo(bench.PathOf("journal.db")).CopyTo(bench.NewPath("db")).FullName;
}
