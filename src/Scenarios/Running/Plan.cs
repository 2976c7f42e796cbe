namespace PmsActors.Scenarios;

/// <summary>A scenario with its steps parsed.</summary>
internal sealed record Plan(Scenario Scenario, Script Setup, Seq<Script> Clients, Script Finally)
{
    public static Plan Of(Scenario scenario)
    {
        var reader = new StepReader(scenario.Device);
        var clients = scenario.Clients.Where(client => !client.Steps.IsEmpty).Select(client => Parse(client.Name, client.Steps));
        return new(scenario, Parse(Script.Setup, scenario.Setup), clients, Parse(Script.Finally, scenario.Finally));

        Script Parse(string client, Seq<ScenarioStep> steps) => new(client, steps.Select(step => reader.Read(step.Run)));
    }
}
