using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.RegularExpressions;

namespace PmsActors.EndToEnd.Tests;

/// <summary>Holds the manual to what the tool does.</summary>
public sealed class ManualTests : IDisposable
{
    private readonly Scratch folder = new();

    public static TheoryData<string> Pages =>
        ["README.md", "CONTRIBUTING.md", .. Directory.GetFiles(Path.Combine(Tools.Repository, "docs"), "*.md").Select(path => $"docs/{Path.GetFileName(path)}").Order()];

    public static TheoryData<string> PagesWithCommands => [.. Pages.Cast<string>().Where(page => CommandsOn(page).Count > 0)];

    private static RootCommand Tool => Host.Pms.Commands(new(TextWriter.Null, TextWriter.Null), default);

    public void Dispose() => folder.Dispose();

    /// <summary>A page may count on the README's first command having been run.</summary>
    [Theory]
    [MemberData(nameof(PagesWithCommands))]
    public async Task The_commands_of_a_page_work_in_order_and_print_what_it_shows(string page)
    {
        await Tools.Pms("explore", "uninstall-during-install", "--journal", folder["pms-journal.db"]);

        foreach (var (line, shown) in CommandsOn(page))
        {
            Assert.True(Tool.Parse(line).Errors is [], $"The tool does not take: {line}");
            if (WaitsForSomething(line))
                continue;
            var (exit, output, error) = await Tools.Finish(Tools.StartPms(folder.Root, [.. CommandLineParser.SplitCommandLine(line).Select(Located)]));
            Assert.True(exit == 0, $"{line}: {error}");
            if (shown is not "")
                Assert.Equal(Steady(shown), Steady(output));
        }
    }

    [Fact]
    public async Task Each_scenario_of_the_manual_meets_its_expectations()
    {
        var scenarios = Pages.Cast<string>().SelectMany(page => BlocksOn(page, "hocon")).Where(block => block.Contains("clients {", StringComparison.Ordinal)).ToList();

        Assert.NotEmpty(scenarios);
        foreach (var scenario in scenarios)
        {
            File.WriteAllText(folder["shown.conf"], scenario);
            var (exit, output, error) = await Tools.Pms("explore", folder["shown.conf"], "--journal", "none");
            Assert.True(exit == 0, $"{scenario}{output}{error}");
        }
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void The_links_and_paths_of_a_page_exist(string page)
    {
        var links = Regex.Matches(Read(page), @"\]\((?!https?:|#)([^)#]+)").Select(link => Path.Combine(Path.GetDirectoryName(page), link.Groups[1].Value));
        var paths = Regex.Matches(Read(page), @"`((src|tests|hocon|samples|\.ci)/[\w./-]+)`").Select(path => path.Groups[1].Value);

        Assert.All(links.Concat(paths), path => Assert.True(Path.Exists(Path.Combine(Tools.Repository, path)), $"There is no {path}."));
    }

    [Fact]
    public void Each_command_has_an_example_that_the_tool_takes()
    {
        var commands = Tool.Subcommands.SelectMany(command => command.Subcommands.DefaultIfEmpty(command));

        Assert.All(commands, command => Assert.Empty(Tool.Parse(Assert.Single(command.Description.Split("Example: pms ").Skip(1))).Errors));
    }

    private static string Read(string page) => File.ReadAllText(Path.Combine(Tools.Repository, page)).ReplaceLineEndings("\n");

    private static IEnumerable<string> BlocksOn(string page, params string[] languages) => Regex.Matches(Read(page), @"(?ms)^```(\w*)\n(.*?)^```$")
        .Where(block => languages.Contains(block.Groups[1].Value)).Select(block => block.Groups[2].Value);

    /// <summary>The tool's arguments in each line that calls it, and in a transcript what follows that line.</summary>
    private static List<(string Line, string Shown)> CommandsOn(string page)
    {
        const string Call = "(?:pms|dotnet run -c Release --project src/Host --) ([^#\n]*).*\n";
        var transcripts = BlocksOn(page, "console").SelectMany(block => Regex.Matches(block, $@"(?m)^\$ {Call}((?:(?!\$ ).*\n)*)"));
        var lists = BlocksOn(page, "", "sh").SelectMany(block => Regex.Matches(block, $"(?m)^{Call}"));
        return [.. transcripts.Concat(lists).Select(call => (call.Groups[1].Value.Trim(), call.Groups[2].Value))];
    }

    /// <summary>For a client, a server or a budget of time. Other tests run such commands.</summary>
    private static bool WaitsForSomething(string line) => Regex.IsMatch(line, "^(serve|shell|save|worker|stress)|--(listen|resume|for) |postgres(ql)?://");

    private static string Located(string argument) => argument.StartsWith("tests/", StringComparison.Ordinal) ? Path.Combine(Tools.Repository, argument) : argument;

    /// <summary>Without run ids and timings.</summary>
    private static string Steady(string output) => Regex.Replace(output.ReplaceLineEndings("\n").Trim(), @"\b[0-9a-f]{8}\b|[\d.]+ s\b", "_");
}
