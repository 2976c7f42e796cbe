namespace PmsActors.Scenarios;

/// <summary>A scenario with its APKs read and its Android version chosen. Journals store it, so its field names are a format.</summary>
internal sealed record Scenario
{
    public required string Name { get; init; }

    public string? Title { get; init; }

    /// <summary>A few lines that explain what it shows.</summary>
    public string? About { get; init; }

    public DeviceSpec Device { get; init; } = new();

    public Seq<ScenarioStep> Setup { get; init; }

    public Seq<ScenarioClient> Clients { get; init; }

    public Seq<ScenarioStep> Finally { get; init; }

    /// <summary>The invariants that may break without failing the run.</summary>
    public Seq<string> ExpectedViolations { get; init; }

    /// <summary>The findings, as INVARIANT/CAUSE, that a stress campaign can put down to this scenario.</summary>
    public Seq<string> Explains { get; init; }
}

internal sealed record ScenarioClient(string Name, Seq<ScenarioStep> Steps);

/// <summary>A command line, and what it should print. In an expected stream, <c>*</c> matches any text.</summary>
internal sealed record ScenarioStep(string Run, string? Stdout = null, string? Stderr = null, int? Exit = null);
