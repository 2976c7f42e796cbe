using PmsActors.Simulation;

namespace PmsActors.Conformance.Tests;

/// <summary>Runs one client's steps on Android 7.1.1, with the oldest message always first.</summary>
internal static class OneRun
{
    /// <param name="declarations">The rest of the scenario.</param>
    public static Recording Of(string declarations, IEnumerable<string> steps)
    {
        var scenario = ScenarioReader.FromText($"{declarations}\nclients.shell = [{string.Join(", ", steps.Select(step => $"\"{step}\""))}]");
        using var runner = new Runner("7.1.1");
        return Recorder.Record(runner, Plan.Of(scenario), _ => OldestFirst.Instance);
    }
}
