namespace PmsActors.Scenarios;

/// <summary>How one run ended, as <c>--json</c> prints it and a journal stores it. Its field names are a format.</summary>
/// <param name="Unmet">The expectations that did not hold.</param>
/// <param name="NotChecked">The invariants that could not be decided.</param>
internal sealed record Outcome(
    Seq<StepOutcome> Steps,
    Seq<BroadcastOutcome> Broadcasts,
    SortedDictionary<string, PackageOutcome> Packages,
    Seq<string> Crashes,
    Seq<Violation> Violations,
    Seq<string> Unmet,
    Seq<Violation> NotChecked)
{
    public bool Fails(Scenario scenario) => !Unmet.IsEmpty || Violations.Any(violation => !scenario.ExpectedViolations.Contains(violation.Invariant));
}

/// <param name="Late">The results that came after the step had ended.</param>
internal sealed record StepOutcome(
    string Client, string Command, string Stdout, string Stderr, int? Exit, StepState State, Seq<string> Late = default)
{
    [System.Text.Json.Serialization.JsonIgnore]
    public string Headline => StepResult.Headline(Stdout, Stderr);
}

internal sealed record BroadcastOutcome(string Action, string Package, int User, bool Replacing);

internal sealed record PackageOutcome(int Version, Seq<int> Users, Seq<string> Splits);

/// <param name="Cause">What kind of violation it is. It names no package and no client, so it can group findings.</param>
internal sealed record Violation(string Invariant, string Cause, string Message);
