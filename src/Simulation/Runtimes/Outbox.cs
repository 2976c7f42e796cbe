using Akka.Actor;
using PmsActors.Messages;

namespace PmsActors.Simulation;

/// <summary>
/// The messages that one thread has sent and that have not arrived. They leave in order, as a thread's do, so a
/// scheduling choice is a choice between outboxes.
/// </summary>
internal sealed class Outbox(string name)
{
    public string Name { get; } = name;

    public Queue<Letter> Letters { get; } = new();

    /// <summary>Whether its oldest message is a restart.</summary>
    public bool Restarts => Letters.Peek().Message is IRestart;

    /// <summary>Its last step in the run that <see cref="Causality"/> is following.</summary>
    public Step? LastStep { get; set; }

    /// <summary>Its place in vector clocks, once it has taken a step.</summary>
    public int Column { get; set; } = -1;

    public override string ToString() => Name;
}

/// <param name="Known">What the sender had learned when it sent this.</param>
internal readonly record struct Letter(Member Receiver, Envelope Envelope, bool IsPrompt, VectorClock? Known)
{
    /// <summary>What was sent. A delayed message travels inside its alarm.</summary>
    public object Message => Envelope.Message is Alarm alarm ? alarm.Message : Envelope.Message;

    /// <summary>Whether its receiver is certain to wait for the message, so that its moment of arrival cannot matter.</summary>
    public static bool IsAwaited(object message) => message is Reply or (IPrompt and not IRequest);
}
