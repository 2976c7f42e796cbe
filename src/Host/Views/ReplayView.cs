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

        if (report.Difference is var (step, recorded, replayed))
        {
            var subject = report.SameModel ? "The replay differs" : $"The run was made by model {report.Stored.Summary.Header.Model}, and model {Recorder.ModelVersion} differs";
            terminal.WriteLine($"{subject} at step {step}.", report.SameModel ? Tone.Bad : Tone.Strong);
            terminal.WriteTable([["recorded", Describe(recorded)], ["replayed", Describe(replayed)]], "  ");
        }

        terminal.WriteLine(report.SameOutcome ? "The outcome is still the same." : "The outcome is not the recorded one.", report.SameOutcome ? Tone.Good : Tone.Bad);
    }

    private static string Describe(Delivery? delivery) =>
        delivery is null ? "(the run had ended)" : $"{delivery.Sender} > {delivery.Receiver}  {Timeline.Describe(delivery, verbose: true)}";
}
