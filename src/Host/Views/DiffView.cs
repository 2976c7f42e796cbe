namespace PmsActors.Host;

/// <summary>Two runs: where they part, and how each ends.</summary>
internal sealed class DiffView(Terminal terminal, bool verbose)
{
    public void Show(RunReader first, RunReader second, Parting parting, bool sameOutcome)
    {
        terminal.WriteTable([["A", first.Summary.Id, RunView.Heading(first.Scenario)], ["B", second.Summary.Id, RunView.Heading(second.Scenario)]]);
        if (parting.Difference is var (one, other))
        {
            terminal.WriteLine($"\nThe runs part at step {parting.Shared + 1}.", Tone.Strong);
            terminal.WriteTable([["A", Timeline.InFull(one)], ["B", Timeline.InFull(other)]], "  ");
            ShowStories(parting);
        }
        else
        {
            terminal.WriteLine($"\nAll {parting.Shared:N0} deliveries are the same.", Tone.Good);
        }

        if (sameOutcome)
        {
            terminal.WriteLine("\nThey end the same way.");
            return;
        }

        ShowEnd("A", first);
        ShowEnd("B", second);
    }

    private void ShowStories(Parting parting)
    {
        if (parting.InFirst.IsEmpty && parting.InSecond.IsEmpty)
        {
            terminal.WriteLine("\nAndroid's own messages come in the same order in both.");
            return;
        }

        terminal.WriteLine("\nAndroid's own messages part here.", Tone.Strong);
        terminal.WriteTable([.. Rows("both", parting.Before), .. Rows("A", parting.InFirst), .. Rows("B", parting.InSecond)], "  ");

        IEnumerable<string[]> Rows(string side, Seq<Delivery> deliveries) =>
            deliveries.Select(delivery => (string[])[side, .. Timeline.Row(delivery, verbose)]);
    }

    private void ShowEnd(string side, RunReader run)
    {
        terminal.WriteLine($"\n{side} ends", Tone.Strong);
        if (run.Outcome is { } outcome)
            new OutcomeView(terminal, run.Scenario, "  ").Show(outcome, whole: verbose);
        else
            terminal.WriteLine("  with no outcome that can be read");
    }
}
