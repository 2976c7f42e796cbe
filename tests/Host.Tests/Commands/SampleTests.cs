using System.Text.Json;
using System.Text.Json.Nodes;
using PmsActors.Scenarios;

namespace PmsActors.Host.Tests.Commands;

/// <summary>What a release has stored opens, whole, in every later one. The samples are as those releases wrote them.</summary>
public sealed class SampleTests(Workbench bench) : IClassFixture<Workbench>
{
    public static TheoryData<int> Formats => [.. Enumerable.Range(1, Host.Journal.RunFormat.Version)];

    /// <summary>A replay under the same model version is strict, so this also fails when the model changes and its version does not.</summary>
    [Theory]
    [MemberData(nameof(Formats))]
    public async Task Each_run_of_a_sample_journal_is_shown_drawn_and_replayed(int format)
    {
        var journal = bench.NewPath("db");
        File.Copy(Sample(format, "db"), journal);

        var runs = (await bench.Succeed("journal", "list", "--json", "--journal", journal)).Json.GetProperty("runs").EnumerateArray().ToList();

        Assert.Equal(3, runs.Count);
        foreach (var (id, deliveries) in runs.Select(run => (run.GetProperty("run").GetString(), run.GetProperty("deliveries").GetInt32())))
        {
            Assert.Equal(deliveries, (await bench.Succeed("journal", "show", id, "--json", "--journal", journal)).Json.GetProperty("events").GetArrayLength());
            await bench.Succeed("report", id, "--output", bench.NewPath("html"), "--journal", journal);
            await bench.Succeed("replay", id, "--journal", journal);
        }

        await bench.Succeed("run", "uninstall-during-install", "--journal", journal);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public async Task A_sample_export_comes_out_of_a_journal_as_it_went_in(int format)
    {
        var (journal, copy) = (bench.NewPath("db"), bench.NewPath("jsonl"));

        await bench.Succeed("journal", "import", Sample(format, "jsonl"), "--journal", journal);
        await bench.Succeed("journal", "export", "last", "--output", copy, "--journal", journal);

        Assert.Equal(File.ReadLines(Sample(format, "jsonl")), File.ReadLines(copy));
    }

    /// <summary>These two are written from C# records, so renaming a property would quietly lose a field.</summary>
    [Theory]
    [MemberData(nameof(Formats))]
    public void Every_field_of_a_stored_scenario_and_outcome_is_still_read(int format)
    {
        var lines = File.ReadAllLines(Sample(format, "jsonl"));

        Keeps<Scenario>(JsonNode.Parse(lines[0])["scenario"]);
        Keeps<Outcome>(JsonNode.Parse(lines[^1])["outcome"]);

        static void Keeps<T>(JsonNode stored) =>
            Assert.Superset(Leaves(stored).ToHashSet(), Leaves(JsonSerializer.SerializeToNode(stored.Deserialize<T>(Json.Options), Json.Options)).ToHashSet());
    }

    private static string Sample(int format, string extension) => Path.Combine(AppContext.BaseDirectory, "Samples", $"format-{format}.{extension}");

    private static IEnumerable<string> Leaves(JsonNode node) => node switch
    {
        JsonObject fields => fields.SelectMany(field => Leaves(field.Value)),
        JsonArray items => items.SelectMany(Leaves),
        null => [],
        _ => [$"{node.GetPath()} = {node}"],
    };
}
