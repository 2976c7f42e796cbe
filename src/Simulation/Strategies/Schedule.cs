using PmsActors.Messages;

namespace PmsActors.Simulation;

/// <summary>The choices of one run, as turns: this outbox, so many steps in a row.</summary>
internal sealed record Schedule(Seq<Turn> Turns)
{
    public static Schedule Of(IEnumerable<Outbox> choices)
    {
        var scribe = new Scribe(OldestFirst.Instance);
        foreach (var choice in choices)
            scribe.Note(choice);
        return scribe.Schedule;
    }

    /// <summary>Follows the turns as far as they apply, and after that switches as rarely as it can.</summary>
    public IStrategy Follow() => new Follower(Turns);

    private sealed class Follower(Seq<Turn> turns) : IStrategy
    {
        private int turn;
        private int taken;
        private Outbox? last;

        public Outbox Choose(List<Outbox> ready)
        {
            for (; turn < turns.Count; (turn, taken) = (turn + 1, 0))
            {
                if (taken++ < turns[turn].Steps && ready.Find(outbox => outbox.Name == turns[turn].Outbox) is { } named)
                    return last = named;
            }

            return last = last is not null && ready.Contains(last) ? last : ready[0];
        }
    }
}

internal readonly record struct Turn(string Outbox, int Steps);

/// <summary>Writes down what another strategy chooses.</summary>
internal sealed class Scribe(IStrategy inner) : IStrategy
{
    private readonly List<Turn> turns = [];

    public int Steps { get; private set; }

    public bool ChoosesPrompts => inner.ChoosesPrompts;

    public Schedule Schedule => new(turns.ToSeq());

    public Outbox? Choose(List<Outbox> ready)
    {
        var chosen = inner.Choose(ready);
        if (chosen is not null)
            Note(chosen);
        return chosen;
    }

    public void Note(Outbox chosen)
    {
        Steps++;
        if (turns is [.., var last] && last.Outbox == chosen.Name)
            turns[^1] = last with { Steps = last.Steps + 1 };
        else
            turns.Add(new Turn(chosen.Name, 1));
    }
}
