using System.Collections.Concurrent;

namespace PmsActors.Scenarios.Tests;

/// <summary>Searches for tests to look at. Those of the built-in scenarios are made once.</summary>
internal static class Searches
{
    public const string Notes = "com.example.notes";

    /// <summary>The start of most scenarios that tests write.</summary>
    public const string NotesApks = """
        apks {
          v1 { package = com.example.notes, version = 1 }
          v2 { package = com.example.notes, version = 2 }
        }

        """;

    private static readonly ConcurrentDictionary<(string, string), Lazy<Seq<Outcome>>> Done = new();

    public static Seq<Outcome> OfBuiltIn(string name, string android = "7.1.1") =>
        Done.GetOrAdd((name, android), _ => new(() => Exhaust(BuiltIn.Scenario(name, android)))).Value;

    public static Seq<Outcome> Exhaust(string text, Action<Runtime> plant = null) => Exhaust(ScenarioReader.FromText(text), plant);

    public static Seq<Outcome> Exhaust(Scenario scenario, Action<Runtime> plant = null)
    {
        var result = Explore(scenario, SearchStrategy.Exhaustive, new(Schedules: 1_000_000), plant);
        Assert.Equal(Coverage.Exhaustive, result.Search);
        return result.Outcomes.Select(found => found.Outcome);
    }

    public static Exploration Explore(Scenario scenario, SearchStrategy strategy, Budget budget, Action<Runtime> plant = null)
    {
        using var explorer = new Explorer(Plan.Of(scenario), plant);
        return explorer.Explore(strategy, budget);
    }

    public static string[] Broken(this IEnumerable<Outcome> outcomes) =>
        [.. outcomes.SelectMany(outcome => outcome.Violations).Select(violation => violation.Invariant).Distinct().Order(StringComparer.Ordinal)];

    public static string AsJson(this Outcome outcome) => Json.ToElement(outcome).GetRawText();
}
