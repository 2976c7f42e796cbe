namespace PmsActors.Host;

/// <summary>Says whether a replay matched its record, and where it first did not.</summary>
internal sealed class ReplayView(Terminal terminal)
{
    public void Show(ReplayReport report)
    {
        terminal.WriteLine();
        if (report.Matches)
        {
            terminal.WriteLine($"All {report.Stored.Deliveries.Count:N0} recorded deliveries match.", Tone.Good);
            return;
        }

        if (report.Difference is { } difference)
            Show(difference, report.Stored.Summary.Header.Model);
        terminal.WriteLine(
            report.SameOutcome ? "The outcome is still the same." : "The outcome is not the recorded one.",
            report.SameOutcome ? Tone.Good : Tone.Bad);
    }

    public void Show(Difference difference, string model)
    {
        var sameModel = model == Recorder.ModelVersion;
        var subject = sameModel ? "The replay differs" : $"The run was made by model {model}, and model {Recorder.ModelVersion} differs";
        terminal.WriteLine($"{subject} at step {difference.Step}.", sameModel ? Tone.Bad : Tone.Strong);
        terminal.WriteTable([["recorded", Timeline.InFull(difference.Recorded)], ["replayed", Timeline.InFull(difference.Replayed)]], "  ");
    }
}
