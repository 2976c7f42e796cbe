using System.Text.Json.Nodes;
using PmsActors.Simulation;

namespace PmsActors.Host.Tests.Commands;

/// <summary>However an exported run is damaged, each command that takes one gives a result or names the file.</summary>
[Trait("Fuzzing", "yes")]
public sealed class DamagedExportTests(Workbench bench) : IClassFixture<Workbench>
{
    private static readonly string[] Values = ["null", "0", "-1", "7", "99999999999999", "1.5", "true", "\"\"", "\"x\"", "\"../\\u0000\"", "[]", "[null]", "[7]", "{}", "{\"a\":null}"];

    [Fact]
    public async Task No_damage_meets_a_defect()
    {
        var (dice, lines, exits) = (new Dice(1), File.ReadAllLines(bench.Broken), new HashSet<int>());
        var (file, picture, journal) = (bench.NewPath("jsonl"), bench.NewPath("txt"), bench.NewPath("db"));
        string[][] commands =
        [
            ["journal", "import", file, "--journal", journal], ["journal", "show", file], ["journal", "diff", file, bench.Broken], ["replay", file], ["replay", file, "--until", "500"],
            .. "html perfetto mermaid".Split(' ').Select(format => new[] { "report", file, "--output", picture, "--format", format }),
        ];

        for (var left = Fuzzing.Cases(200); left > 0; left--)
        {
            var (damaged, at) = (lines.ToArray(), dice.Pick([0, 0, lines.Length - 1, dice.Below(lines.Length)]));
            damaged[at] = dice.OneIn(5) ? Garble(lines[at], dice) : WithAnotherValue(lines[at], dice);
            File.WriteAllLines(file, damaged);
            File.Delete(journal);

            var command = dice.Pick(commands);
            var (exit, _, error) = await bench.Call(command);

            Assert.True(exit is 0 or 1 || (exit == 2 && error.Contains(Path.GetFileName(file), StringComparison.Ordinal)), $"{string.Join(' ', command)}: {error}\n{damaged[at]}");
            exits.Add(exit);
        }

        Assert.Superset(new HashSet<int> { 0, 2 }, exits);
    }

    private static string Garble(string line, Dice dice) => line.Remove(dice.Below(line.Length - 3), dice.Below(3)).Insert(dice.Below(line.Length - 3), $"{(char)dice.Below(300)}");

    /// <summary>Still JSON, with one value anywhere in it replaced or gone.</summary>
    private static string WithAnotherValue(string line, Dice dice)
    {
        var root = JsonNode.Parse(line);
        var node = dice.Pick([.. Within(root)]);
        if (node.Parent is JsonObject owner && dice.OneIn(5))
            owner.Remove(node.GetPropertyName());
        else if (node.Parent is JsonObject fields)
            fields[node.GetPropertyName()] = JsonNode.Parse(dice.Pick(Values));
        else
            node.Parent[node.GetElementIndex()] = JsonNode.Parse(dice.Pick(Values));
        return root.ToJsonString();
    }

    private static IEnumerable<JsonNode> Within(JsonNode node) =>
        ((node as JsonObject)?.Select(field => field.Value) ?? node as JsonArray ?? []).OfType<JsonNode>().SelectMany(child => Within(child).Prepend(child));
}
