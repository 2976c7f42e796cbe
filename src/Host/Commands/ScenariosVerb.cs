using System.CommandLine;

namespace PmsActors.Host;

internal sealed class ScenariosVerb() : Verb("scenarios", "Lists the built-in scenarios.", "scenarios --verbose")
{
    protected override IEnumerable<Symbol> Symbols => [Json, Verbose];

    protected override Task<ExitCode> Run(Request request)
    {
        var scenarios = BuiltIn.ScenarioNames.Select(name => BuiltIn.Scenario(name));
        if (request.Value(Json))
            request.Terminal.WriteJson(
                new { scenarios = scenarios.Select(scenario => new { scenario.Name, scenario.Title, scenario.About, violations = scenario.ExpectedViolations }) });
        else
            request.Terminal.WriteTable(
                scenarios.Select(scenario => new[] { scenario.Name, request.Value(Verbose) ? $"{scenario.Title}\n{scenario.About}\n" : scenario.Title ?? "" }));
        return Task.FromResult(ExitCode.AsExpected);
    }
}
