using PmsActors.Actors;

namespace PmsActors.Host;

/// <summary>Tells an outcome: what each client saw, what is installed, what listeners heard, and what broke.</summary>
internal sealed class OutcomeView(Terminal terminal, Scenario scenario, string indent)
{
    private const int MostPackages = 8, MostLines = 12;

    /// <param name="whole">Whether to show setup, and all that each step printed.</param>
    public void Show(Outcome outcome, bool whole, bool verbose = false)
    {
        terminal.WriteTable(Steps(outcome, whole, verbose), indent);
        terminal.WriteTable(Facts(outcome), indent);
        foreach (var violation in outcome.Violations)
            terminal.WriteLine(
                $"{indent}{(scenario.ExpectedViolations.Contains(violation.Invariant) ? "broke" : "BROKE")} {violation.Invariant}: {violation.Message}",
                Tone.Bad);
        foreach (var miss in outcome.Unmet)
            terminal.WriteLine($"{indent}UNMET {miss}", Tone.Bad);
        foreach (var skipped in outcome.NotChecked)
            terminal.WriteLine($"{indent}not checked {skipped.Invariant}: {skipped.Message}", Tone.Faint);
    }

    /// <summary>The steps and facts as rows of a name, a command if there is one, and what came of it.</summary>
    public static IEnumerable<string[]> Rows(Scenario scenario, Outcome outcome)
    {
        var view = new OutcomeView(new(TextWriter.Null, TextWriter.Null), scenario, "");
        return view.Steps(outcome, whole: false, verbose: scenario.Clients.IsEmpty)
            .Concat(view.Facts(outcome).Select(fact => new[] { fact[0], "", fact[1] }));
    }

    private Seq<string[]> Steps(Outcome outcome, bool whole, bool verbose)
    {
        var withSetup = verbose || (whole && scenario.Clients.IsEmpty) || outcome.Steps.All(step => step.Client == Script.Setup);
        return outcome.Steps.Where(step => withSetup || step.Client != Script.Setup)
            .Select(step => new[] { step.Client, step.Command, Describe(step, whole, verbose) });
    }

    /// <summary>How the scenario's packages end, and what listeners heard.</summary>
    public IEnumerable<string[]> Facts(Outcome outcome)
    {
        var names = scenario.Device.Apks.Select(apk => apk.File.Manifest?.Package.Value).OfType<string>().Distinct().ToList();
        if (names.Count > 0)
            yield return ["ends", string.Join("; ", names.Take(MostPackages).Select(name => Describe(name, outcome.Packages.GetValueOrDefault(name)))) + (names.Count > MostPackages ? "; ..." : "")];
        if (!scenario.Clients.IsEmpty || !outcome.Broadcasts.IsEmpty)
            yield return ["heard", outcome.Broadcasts.IsEmpty ? "nothing" : string.Join(", ", outcome.Broadcasts.Select(heard => Describe(heard, withPackage: names.Count > 1)))];
    }

    private static string Describe(StepOutcome step, bool whole, bool verbose)
    {
        var lines = $"{step.Stdout}{step.Stderr}".Trim('\n').Split('\n');
        var printed = !whole ? step.Headline
            : verbose || lines.Length <= MostLines ? string.Join('\n', lines)
            : $"{string.Join('\n', lines[..MostLines])}\n(and {lines.Length - MostLines} more lines)";
        return step.State switch
        {
            StepState.Interrupted => "(interrupted)",
            StepState.Hung => "(never answers)",
            _ => (printed is "" ? $"(exit {step.Exit})" : printed) + string.Concat(step.Late.Select(late => $"\nand later {late}")),
        };
    }

    private string Describe(string name, PackageOutcome? package) => package is null ? $"{name} absent" : string.Concat(
        $"{name} v{package.Version}",
        package.Splits.IsEmpty ? "" : $" with {string.Join(", ", package.Splits)}",
        package.Users == scenario.Device.Users ? "" : $" for user {string.Join(", ", package.Users)}");

    private string Describe(BroadcastOutcome heard, bool withPackage) => string.Concat(
        heard.Action.StartsWith("PACKAGE_", StringComparison.Ordinal) ? heard.Action["PACKAGE_".Length..] : heard.Action,
        heard is { Replacing: true, Action: "PACKAGE_ADDED" or "PACKAGE_REMOVED" } ? "(replacing)" : "",
        withPackage ? $" {heard.Package}" : "",
        scenario.Device.Users.Count > 1 || heard.User != 0 ? $" u{heard.User}" : "");
}
