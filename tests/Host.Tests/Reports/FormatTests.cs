using System.Text.Json;
using System.Xml.Linq;
using PmsActors.Host.Tests.Commands;

namespace PmsActors.Host.Tests.Reports;

public sealed class FormatTests(Workbench bench) : IClassFixture<Workbench>
{
    [Fact]
    public async Task A_trace_has_a_flow_for_each_delivery_and_slices_that_nest()
    {
        var events = JsonElement.Parse(File.ReadAllText(await bench.Draw(bench.Broken, "perfetto"))).GetProperty("traceEvents").EnumerateArray().ToLookup(each => each.GetProperty("ph").GetString());
        var steps = Enumerable.Range(1, File.ReadLines(bench.Broken).Count() - 2).ToList();
        Assert.Equal(steps, events["s"].Select(flow => flow.GetProperty("id").GetInt32()));
        Assert.Equal(steps, events["f"].Select(flow => flow.GetProperty("id").GetInt32()));
        foreach (var track in events["X"].GroupBy(slice => slice.GetProperty("tid").GetInt32()))
        {
            var slices = track.Select(slice => (From: slice.GetProperty("ts").GetInt64(), To: slice.GetProperty("ts").GetInt64() + slice.GetProperty("dur").GetInt64())).ToList();
            Assert.DoesNotContain(slices, one => slices.Exists(other => one.From < other.From && other.From < one.To && one.To < other.To));
        }
    }

    [Fact]
    public async Task A_diagram_frames_the_deciding_pair_and_leaves_out_lock_steps()
    {
        var diagram = File.ReadAllText(await bench.Draw(bench.Broken, "mermaid"));
        Assert.StartsWith("sequenceDiagram\n", diagram);
        Assert.Matches(@"(?s)rect [^\n]*\n[^\n]*deletePackageX.*rect [^\n]*\n[^\n]*POST_INSTALL.*Broke broadcast-order", diagram);
        Assert.DoesNotContain("AcquireLock", diagram);
    }

    [Fact]
    public async Task A_diagram_of_a_long_run_stays_within_what_Mermaid_draws_and_says_so()
    {
        var steps = string.Join(", ", Enumerable.Repeat("\"pm install -r notes\"", 60));
        var diagram = File.ReadAllText(await bench.Draw(await bench.Export($"apks.notes.package = com.example.notes\nclients.one = [{steps}]"), "mermaid"));
        Assert.InRange(diagram.Length, 1, 50_000);
        Assert.Contains("The 150 messages nearest to step", diagram);
    }

    [Fact]
    public async Task Markup_in_a_scenario_is_text_in_a_diagram_and_a_trace()
    {
        var run = await bench.Export(Workbench.MarkupScenario());
        var diagram = File.ReadAllLines(await bench.Draw(run, "mermaid"));
        Assert.All(diagram.Skip(1), line => Assert.Matches(@"^    (participant a\d+ as|Note over a\d+,a\d+:|a\d+->>a\d+:) ([\w .,/()=-]|#\d+;|<br/>)*$", line));
        var trace = JsonElement.Parse(File.ReadAllText(await bench.Draw(run, "perfetto")));
        Assert.StartsWith(Terminal.OneLine(Workbench.Markup), trace.GetProperty("traceEvents")[0].GetProperty("args").GetProperty("name").GetString());
    }

    [Fact]
    public async Task JUnit_has_a_test_for_each_outcome_and_fails_the_one_that_the_scenario_does_not_expect()
    {
        var (exit, xml) = await JUnit("explore", bench.Write("conf", """
            apks { v1 { package = com.example.notes }, v2 { package = com.example.notes, version = 2 } }
            setup = [ "pm install v1" ]
            clients { store = [ "pm install -r v2" ], owner = [ "pm uninstall com.example.notes" ] }
            """));
        Assert.Equal((1, "4", "1"), (exit, xml.Attribute("tests").Value, xml.Attribute("failures").Value));
        Assert.Equal(4, xml.Descendants("testcase").Count());
        Assert.Equal("broadcast-order", xml.Descendants("failure").Single().Attribute("type").Value);
    }

    [Fact]
    public async Task JUnit_tells_an_unmet_expectation_and_holds_any_title()
    {
        var (exit, xml) = await JUnit("run", bench.Write("conf", $"{Workbench.MarkupScenario()}\nfinally = [ {{ run = \"pm list users\", stdout = \"<nobody>\" }} ]"));
        Assert.Equal(1, exit);
        Assert.Contains("\"<nobody>\"", xml.Descendants("failure").Single().Attribute("message").Value);
        Assert.Contains(@"]]> %%{init}%% a;b #1; `c` \u001b[31m \u202e \uffff", xml.Element("testsuite").Element("system-out").Value);
    }

    [Fact]
    public async Task JUnit_of_a_campaign_has_tests_and_fails_just_when_the_command_does()
    {
        var (exit, xml) = await JUnit("stress", "--seed", "1", "--schedules", "5", "--workers", "1");
        Assert.NotEmpty(xml.Descendants("testcase"));
        Assert.Equal(exit == 1, xml.Descendants("failure").Any());
    }

    [Fact]
    public async Task A_report_replaces_no_journal_run_or_scenario()
    {
        var (journal, scenario) = (bench.PathOf("journal.db"), bench.Write("conf", "title = mine"));
        string[][] commands =
        [
            ["report", bench.Broken, "--journal", "none", "--output", journal],
            ["report", bench.Broken, "--output", bench.Broken],
            ["run", scenario, "--junit", scenario],
        ];
        foreach (var command in commands)
        {
            var before = File.ReadAllBytes(command[^1]);
            Assert.Equal(2, (await bench.Call(command)).Exit);
            Assert.Equal(before, File.ReadAllBytes(command[^1]));
        }
    }

    [Fact]
    public async Task A_run_past_the_limit_is_refused_and_leaves_no_file()
    {
        var (lines, file) = (File.ReadAllLines(bench.Broken), bench.NewPath("html"));
        lines[^1] = lines[^1].Replace($"\"deliveries\":{lines.Length - 2}", "\"deliveries\":500001", StringComparison.Ordinal);
        var printed = await bench.Call("report", bench.Write("jsonl", $"{string.Join('\n', lines)}\n"), "--output", file);
        Assert.Equal((2, false), (printed.Exit, File.Exists(file)));
        Assert.StartsWith("A report holds up to 500,000 deliveries", printed.Error);
    }

    [Theory]
    [InlineData("--report", "missing/page.html", "its folder does not exist")]
    [InlineData("--junit", "", "it is a folder")]
    public async Task A_file_that_cannot_be_written_is_refused_before_the_search(string option, string name, string cause)
    {
        var printed = await bench.Call("explore", "uninstall-during-install", option, bench.PathOf(name));
        Assert.Equal((2, ""), (printed.Exit, printed.Out));
        Assert.Contains(cause, printed.Error);
    }

    private async Task<(int Exit, XElement Xml)> JUnit(params string[] command)
    {
        var file = bench.NewPath("xml");
        var printed = await bench.Call([.. command, "--junit", file, "--journal", "none"]);
        return (printed.Exit, XElement.Load(file));
    }
}
