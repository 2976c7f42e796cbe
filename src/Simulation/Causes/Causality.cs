using System.Runtime.InteropServices;
using PmsActors.Messages;

namespace PmsActors.Simulation;

/// <summary>
/// The happens-before order of one run. A step comes after the earlier steps of its outbox, after whatever led its
/// sender to send it, and after the earlier steps that it conflicts with. Any order of the steps that respects this
/// gives the same outcome, as long as actors keep to the <see cref="Rules"/>.
/// </summary>
/// <param name="ended">Told of each new step once its past and its races are known.</param>
internal sealed class Causality(Action<Step>? ended = null)
{
    /// <summary>The outboxes that have a column in vector clocks.</summary>
    private readonly List<Outbox> columns = [];
    private readonly List<Step> steps = [];

    /// <summary>The steps since the last fence that a restart would race with.</summary>
    private readonly List<Step> lasting = [];

    /// <summary>The clocks made in this step. They must grow with its past, if a relay makes it touch something more.</summary>
    private readonly List<VectorClock> joined = [];
    private readonly List<Member> relays = [];
    private object era = new();
    private Step? current;
    private bool isRepeat;
    private (Looper Looper, object? Memory, int Looks)? goingOn;

    public IReadOnlyList<Step> Steps => steps;

    /// <summary>How many steps this run has begun.</summary>
    public int Depth { get; private set; }

    /// <summary>The delivery in progress.</summary>
    public Arrival? Arriving { get; private set; }

    /// <summary>Marks a restart, or a moment at which all was quiet. Nothing can be reordered across that line.</summary>
    public void Fence()
    {
        era = new();
        lasting.Clear();
    }

    /// <summary>Starts another run, whose first steps repeat those of the last. Their order is not worked out again.</summary>
    public void Rewind(int repeated)
    {
        steps.RemoveRange(repeated, steps.Count - repeated);
        Depth = 0;
        LeaveStep();
        Fence();
    }

    public void BeginStep(Outbox outbox)
    {
        isRepeat = Depth < steps.Count;
        if (!isRepeat)
            steps.Add(NewStep(outbox));
        outbox.LastStep = current = steps[Depth++];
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
        // A flow that found its queue empty might have found a message there in an equivalent order, and changed after all.
        step.Lasts |= goingOn is var (looper, memory, looks) && (looks != looper.Inbox.Looks || !Equals(memory, looper.Memory));
        if (step.Lasts)
            lasting.Add(step);
        LeaveStep();
        if (!isRepeat)
            ended?.Invoke(step);
    }

    /// <summary>What a message that is sent now depends on.</summary>
    public VectorClock? KnownTo(Member sender) => KnowledgeOf(sender).Current;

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
        if (!isRepeat)
        {
            step.Add(touch);
            resource.FindRaces(touch);
            foreach (var clock in joined)
                clock.Add(step.Past);
        }

        resource.Add(touch);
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

    private Step NewStep(Outbox outbox)
    {
        if (outbox.Column < 0 || outbox.Column >= columns.Count || columns[outbox.Column] != outbox)
        {
            outbox.Column = columns.Count;
            columns.Add(outbox);
        }

        var step = new Step(outbox, Depth, new VectorClock(columns.Count)) { Restarts = outbox.Restarts };
        step.Past.Add(outbox.Letters.Peek().Known);
        step.Past.Add(LastStepOf(outbox)?.Past);
        step.Past.Add(step);
        return step;
    }

    private void LeaveStep()
    {
        joined.Clear();
        relays.Clear();
        (current, Arriving, goingOn) = (null, null, null);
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
            goingOn = (member.Looper, member.Looper.Memory, member.Looper.Inbox.Looks);
    }

    private void CheckPrompt(Member receiver, object message, VectorClock cause)
    {
        ref var latest = ref CollectionsMarshal.GetValueRefOrAddDefault(KnowledgeOf(receiver).Prompts, message.GetType(), out _);
        if (latest is not null && !cause.Covers(latest))
            throw Rules.PromptsRaced(receiver, message);
        latest = cause;
    }

    private Step? LastStepOf(Outbox outbox) =>
        outbox.LastStep is { } last && last.Index < Depth && steps[last.Index] == last ? last : null;
}
