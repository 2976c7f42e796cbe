using System.Runtime.InteropServices;
using PmsActors.Messages;

namespace PmsActors.Simulation;

/// <summary>
/// The happens-before order of one run. A step comes after the earlier steps of its outbox, after whatever led its
/// sender to send it, and after the earlier steps that it conflicts with. Any order of the steps that respects this
/// gives the same outcome, as long as actors keep to the <see cref="Rules"/>.
/// </summary>
/// <param name="columns">The outboxes that have a column in vector clocks. It is shared by all runs of one runtime.</param>
/// <param name="ended">Told of each step once its past and its races are known.</param>
internal sealed class Causality(List<Outbox> columns, Action<Step>? ended = null)
{
    private readonly List<Step> steps = [];

    /// <summary>The steps since the last fence that a restart would race with.</summary>
    private readonly List<Step> lasting = [];

    /// <summary>The clocks made in this step. They must grow with its past, if a relay makes it touch something more.</summary>
    private readonly List<VectorClock> joined = [];
    private readonly List<Member> relays = [];
    private object era = new();
    private Step? current;
    private (Looper Looper, object? Memory)? goingOn;

    public IReadOnlyList<Step> Steps => steps;

    /// <summary>The delivery in progress.</summary>
    public Arrival? Arriving { get; private set; }

    /// <summary>Marks a restart, or a moment at which all was quiet. Nothing can be reordered across that line.</summary>
    public void Fence()
    {
        era = new();
        lasting.Clear();
    }

    public void BeginStep(Outbox outbox)
    {
        if (outbox.Column < 0 || outbox.Column >= columns.Count || columns[outbox.Column] != outbox)
        {
            outbox.Column = columns.Count;
            columns.Add(outbox);
        }

        current = new Step(outbox, steps.Count, new VectorClock(columns.Count)) { Restarts = outbox.Restarts };
        current.Past.Add(outbox.Letters.Peek().Known);
        current.Past.Add(LastStepOf(outbox)?.Past);
        current.Past.Add(current);
        steps.Add(outbox.LastStep = current);
        if (!current.Restarts)
            return;
        for (var index = lasting.Count - 1; index >= 0; index--)
            if (!lasting[index].Precedes(current))
                current.RaceWith(lasting[index]);
        Fence();
    }

    public void Delivering(Outbox outbox, in Letter letter)
    {
        // What a restart sets off in its own step lies before everything that follows.
        if (current is null || current.Restarts)
            return;
        var (receiver, message) = (letter.Receiver, letter.Message);
        // A prompt message rides on whichever step freed it, but depends on its sender's past all the same.
        var cause = letter.IsPrompt ? Join(Join(current.Past, letter.Known), LastStepOf(outbox)?.Past) : current.Past;
        Footprint? narrow = null;
        if (message is GoOn)
            GoingOn(receiver);
        else if (!letter.IsPrompt || !Letter.IsAwaited(message))
            narrow = Queueing(receiver, message);
        else if (message is not Reply)
            CheckPrompt(receiver, message, cause);
        Arriving = new Arrival(this, receiver, message, cause, narrow);
    }

    public void EndStep()
    {
        var step = current!;
        if (relays.Find(relay => relay.Looper.IsBusy) is { } heldUp)
            throw Rules.RelayHeldUp(heldUp);
        step.Lasts |= goingOn is var (looper, memory) && !Equals(memory, looper.Memory);
        if (step.Lasts)
            lasting.Add(step);
        joined.Clear();
        relays.Clear();
        (current, Arriving, goingOn) = (null, null, null);
        ended?.Invoke(step);
    }

    /// <summary>What a message that is sent now depends on.</summary>
    public VectorClock? Sending(Member sender, object message, bool isPrompt)
    {
        if (!isPrompt)
            Changing(sender, message);
        return KnowledgeOf(sender).Current;
    }

    /// <summary>An actor changes what it has yet to deliver. Flows that commute must not, because that has an order.</summary>
    public void Changing(Member sender, object message)
    {
        if (KnowledgeOf(sender).NarrowMessage is { } handled)
            throw Rules.SentWithNarrowFootprint(sender, handled, message);
    }

    public Knowledge KnowledgeOf(Member member) => member.Knowledge.In(era);

    /// <summary>Puts the current step after those that it conflicts with here.</summary>
    public Touch Touch(Resource resource, Footprint footprint)
    {
        var step = current!;
        var touch = new Touch(step, resource, footprint);
        var touches = CollectionsMarshal.AsSpan(resource.Touches);
        // Latest first, so that a conflict which is already ordered through a later one is not taken for a race.
        for (var index = touches.Length - 1; index >= 0; index--)
        {
            ref var earlier = ref touches[index];
            if (!earlier.Step.Precedes(step) && earlier.ConflictsWith(touch))
                step.RaceWith(earlier.Step);
        }

        foreach (var clock in joined)
            clock.Add(step.Past);
        // Whatever conflicts with the earlier touches comes after this one too.
        if (touch.IsEverything)
            resource.Touches.Clear();
        resource.Touches.Add(touch);
        step.Add(touch);
        return touch;
    }

    public VectorClock Join(VectorClock one, VectorClock? other)
    {
        if (other is null || one.Covers(other))
            return one;
        if (other.Covers(one))
            return other;
        var both = new VectorClock(columns.Count);
        both.Add(one);
        both.Add(other);
        joined.Add(both);
        return both;
    }

    private Footprint? Queueing(Member receiver, object message)
    {
        var footprint = receiver.Looper.FootprintOf(message);
        current!.Lasts |= receiver.Looper.OutlivesRestart && footprint.WritesAnything;
        if (receiver.IsRelay)
            relays.Add(receiver);
        return Touch(KnowledgeOf(receiver).Queue, footprint).IsEverything ? null : footprint;
    }

    private void GoingOn(Member member)
    {
        Touch(KnowledgeOf(member).Progress, Footprint.Everything);
        if (member.Looper.OutlivesRestart)
            goingOn = (member.Looper, member.Looper.Memory);
    }

    private void CheckPrompt(Member receiver, object message, VectorClock cause)
    {
        ref var latest = ref CollectionsMarshal.GetValueRefOrAddDefault(KnowledgeOf(receiver).Prompts, message.GetType(), out _);
        if (latest is not null && !cause.Covers(latest))
            throw Rules.PromptsRaced(receiver, message);
        latest = cause;
    }

    private Step? LastStepOf(Outbox outbox) =>
        outbox.LastStep is { } last && last.Index < steps.Count && steps[last.Index] == last ? last : null;
}
