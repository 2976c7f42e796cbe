using System.Text.RegularExpressions;

namespace PmsActors.Scenarios;

/// <summary>
/// An outcome without what versions of Android merely word in their own way: the stream and the exit code of a text, the
/// detail of a failure, the heading and frames of an exception, the name of a code folder, and the system's own packages.
/// Outcomes with equal likenesses count as the same.
/// </summary>
/// <param name="Packages">Those of the scenario's APKs that are installed at the end.</param>
internal sealed partial record Likeness(Seq<StepLikeness> Steps, Seq<PackageChange> Packages, Seq<BroadcastOutcome> Broadcasts, int Crashes)
{
    public static Likeness Of(Outcome outcome, Scenario scenario)
    {
        var withSetup = scenario.Clients.IsEmpty || outcome.Steps.All(step => step.Client == Script.Setup);
        return new(
            outcome.Steps.Where(step => withSetup || step.Client != Script.Setup)
                .Select(step => new StepLikeness(step.Client, step.Command, ResultOf(step))),
            outcome.Packages.Where(package => scenario.Device.Apks.Any(apk => apk.File.Manifest?.Package.Value == package.Key))
                .Select(package => new PackageChange(package.Key, package.Value)).ToSeq(),
            outcome.Broadcasts,
            outcome.Crashes.Count);
    }

    [GeneratedRegex(@"Failure \[([-\w]+):")]
    private static partial Regex DetailedFailure { get; }

    [GeneratedRegex(@"\bjava\.lang\.\w+Exception\b")]
    private static partial Regex Exception { get; }

    /// <summary>Android 12's random folders, alone or as a pair, and 7.1.1's numbered one.</summary>
    [GeneratedRegex(@"~~[-\w]{22}==(/[\w.]+-[-\w]{22}==)?|(?<![\w.])[A-Za-z]\w*(\.\w+)+-\d+\b")]
    private static partial Regex CodeFolder { get; }

    private static string ResultOf(StepOutcome step) => step.State switch
    {
        StepState.Interrupted => "(interrupted)",
        StepState.Hung => "(never answers)",
        _ => Printed(step) + string.Concat(step.Late.Select(late => $", and later {late.Split(':')[0]}")),
    };

    private static string Printed(StepOutcome step)
    {
        var text = $"{step.Stdout}\n{step.Stderr}".Trim();
        if (text is "")
            return $"(exit {step.Exit})";

        // A folder's name decides its place in a listing, so the order of lines says nothing.
        var lines = text.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Where(line => !line.StartsWith("\tat ", StringComparison.Ordinal) && !StepResult.IsPreamble(line));
        return string.Join(
            '\n',
            lines.Where(line => !line.StartsWith("Security exception: ", StringComparison.Ordinal)).Select(Plain).Order(StringComparer.Ordinal));
    }

    private static string Plain(string line) =>
        DetailedFailure.Match(line) is { Success: true } failure ? $"{line[..failure.Index]}Failure [{failure.Groups[1].Value}]"
        : Exception.Match(line) is { Success: true } exception ? exception.Value
        : CodeFolder.Replace(line, "CODE");
}

internal sealed record StepLikeness(string Client, string Command, string Result);
