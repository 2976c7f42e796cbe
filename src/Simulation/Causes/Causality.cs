using PmsActors.Messages;

namespace PmsActors.Simulation;

/// <summary>
/// The happens-before order of one run. A step comes after the earlier steps of its outbox, after whatever led its
/// sender to send it, and after the earlier steps that it conflicts with. Any order of the steps that respects this
/// gives the same outcome.
/// </summary>
/// <param name="columns">The outboxes that have a column in vector clocks. It is shared by all runs of one runtime.</param>
/// <param name="ended">Told of each step once its past and its races are known.</param>
internal sealed class Causality(List<Outbox> columns, Action<Step>? ended = null)
{
    private readonly List<Step> steps = [];
    private readonly List<(Cause Joined, Cause One, Cause Other)> joins = [];
    private Step? current;
    private Cause? sent;
    private Step? previous;

    public IReadOnlyList<Step> Steps => steps;

    /// <summary>The first step since the last restart or move of the clock. Nothing can be reordered across that line.</summary>
    public int LastFence { get; private set; }

    /// <summary>The delivery in progress.</summary>
    public Arrival? Arriving { get; private set; }

    public void Fence() => LastFence = steps.Count;

    public void BeginStep(Outbox outbox)
    {
        if (outbox.Column < 0 || outbox.Column >= columns.Count || columns[outbox.Column] != outbox)
        {
            outbox.Column = columns.Count;
            columns.Add(outbox);
        }

        (sent, previous) = (outbox.Letters.Peek().Known, LastStepOf(outbox));
        current = new Step(outbox, steps.Count);
        steps.Add(outbox.LastStep = current);
    }

    public void Delivering(Outbox outbox, Letter letter)
    {
        if (current is null)
            return;
        var message = letter.Envelope.Message;
        var exclusive = true;
        if (message is not IPrompt)
        {
            var footprint = letter.Receiver.Looper.FootprintOf(message);
            current.Touch(letter.Receiver, footprint);
            current.Restarts |= message is IRestart;
            exclusive = footprint.IsEverything;
        }

        // A prompt message rides on whichever step freed it, but depends on its sender's past all the same.
        var cause = letter.IsPrompt ? Join(Join(letter.Known, current.Cause), LastStepOf(outbox)?.Cause) : current.Cause;
        Arriving = new Arrival(this, cause!, exclusive);
    }

    public void EndStep()
    {
        var step = current!;
        var past = (sent?.Past ?? default).Join(previous?.Cause.Past ?? default);
        // Latest first, so that a conflict which is already ordered through a later one is not taken for a race.
        for (var index = step.Index - 1; index >= LastFence; index--)
        {
            var earlier = steps[index];
            if (past.Includes(earlier) || !earlier.ConflictsWith(step))
                continue;
            step.Races = step.Races.Add(earlier);
            past = past.Join(earlier.Cause.Past);
        }

        step.Cause.Past = past.With(step);
        foreach (var (joined, one, other) in joins)
            joined.Past = one.Past.Join(other.Past);
        joins.Clear();
        (current, Arriving) = (null, null);
        ended?.Invoke(step);
        if (step.Restarts)
            Fence();
    }

    public Cause? KnownTo(Member member) => KnowledgeOf(member).Current;

    public Knowledge KnowledgeOf(Member member)
    {
        var knows = member.Knowledge;
        if (knows.Run != this)
            (knows.Run, knows.Lasting, knows.Current, knows.IsExclusive) = (this, null, null, true);
        return knows;
    }

    public Cause? Join(Cause? one, Cause? other)
    {
        if (one is null || other is null || one == other)
            return one ?? other;
        var joined = new Cause();
        joins.Add((joined, one, other));
        return joined;
    }

    private Step? LastStepOf(Outbox outbox) =>
        outbox.LastStep is { } last && last.Index < steps.Count && steps[last.Index] == last ? last : null;
}
