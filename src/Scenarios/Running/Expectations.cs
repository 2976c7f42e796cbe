namespace PmsActors.Scenarios;

/// <summary>Compares what steps printed with what the scenario expects of them.</summary>
internal static class Expectations
{
    /// <summary>The ways in which the step falls short.</summary>
    public static Seq<string> Unmet(ScenarioStep expected, StepOutcome step)
    {
        if (!HasAny(expected))
            return [];
        if (step.State != StepState.Done)
            return [$"{Name(step)} was expected to answer, but {(step.State == StepState.Hung ? "hung" : "was interrupted")}."];
        string?[] misses =
        [
            Miss("stdout", expected.Stdout, step.Stdout),
            Miss("stderr", expected.Stderr, step.Stderr),
            expected.Exit is { } exit && exit != step.Exit ? $"{Name(step)} was expected to exit {exit}, but exited {step.Exit}." : null,
        ];
        return misses.OfType<string>().ToSeq();

        string? Miss(string stream, string? pattern, string text) => pattern is null || Matches(pattern.Trim(), text.Trim())
            ? null
            : $"{Name(step)} was expected to print \"{pattern.Trim()}\" on {stream}, but printed \"{text.Trim()}\".";
    }

    /// <summary>A setup step that fails without being expected to leaves the device in a state that nobody meant to test.</summary>
    public static string? SetupFailure(ScenarioStep expected, StepOutcome step)
    {
        var complained = step.Stderr.Trim() is not "" || step.Headline.Split(' ', ':')[0] is "Failure" or "Error" or "Unknown";
        var failed = complained || (
            step.Exit is not (0 or null) && step.Headline is not "" && !step.Headline.StartsWith("Success", StringComparison.Ordinal));
        return failed && !HasAny(expected) ? $"{Name(step)} failed, so the run ended there: {step.Headline}" : null;
    }

    public static bool Matches(string pattern, string text)
    {
        var parts = pattern.Split('*');
        if (parts.Length == 1)
            return pattern == text;
        if (!text.StartsWith(parts[0], StringComparison.Ordinal))
            return false;
        var at = parts[0].Length;
        foreach (var part in parts[1..^1])
        {
            if (text.IndexOf(part, at, StringComparison.Ordinal) is not (>= 0 and var found))
                return false;
            at = found + part.Length;
        }

        return text.Length - at >= parts[^1].Length && text.EndsWith(parts[^1], StringComparison.Ordinal);
    }

    private static bool HasAny(ScenarioStep step) => step is not { Stdout: null, Stderr: null, Exit: null };

    private static string Name(StepOutcome step) => $"'{step.Command}' of {step.Client}";
}
