namespace PmsActors.Conformance.Tests;

/// <summary>Each file under <c>android-*</c> says what a device prints, as read from Android's source.</summary>
public class ConformanceTests
{
    public static TheoryData<string> Files => [.. Directory.GetDirectories(AppContext.BaseDirectory, "android-*")
        .SelectMany(folder => Directory.GetFiles(folder, "*.conf", SearchOption.AllDirectories))
        .Select(path => Path.GetRelativePath(AppContext.BaseDirectory, path))
        .Order(StringComparer.Ordinal)];

    [Theory]
    [MemberData(nameof(Files))]
    public void Every_schedule_prints_what_the_file_expects(string file)
    {
        var scenario = ScenarioReader.Load(Path.Combine(AppContext.BaseDirectory, file));
        using var explorer = new Explorer(Plan.Of(scenario));

        var result = explorer.Explore(SearchStrategy.Exhaustive, new Budget(Schedules: 100_000));

        Assert.Equal(Coverage.Exhaustive, result.Search);
        Assert.Empty(result.Outcomes.SelectMany(found => found.Outcome.Unmet));
        var broken = result.Outcomes.SelectMany(found => found.Outcome.Violations).Select(violation => violation.Invariant);
        Assert.Equal(scenario.ExpectedViolations.Order(), broken.Distinct().Order());
    }
}
