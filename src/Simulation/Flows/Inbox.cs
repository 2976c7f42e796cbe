using Akka.Actor;

namespace PmsActors.Simulation;

/// <param name="IsOwnAlarm">Whether the receiver delayed it to itself, and so may still withdraw it.</param>
internal readonly record struct Held(object Message, IActorRef Sender, Arrival? Arrival, bool IsOwnAlarm);

/// <summary>The messages that wait for a busy looper, and its own alarms that have gone off and are on their way.</summary>
internal sealed class Inbox
{
    private readonly List<Held> queue = [];
    private readonly List<Alarm> due = [];

    /// <summary>How often the looper has looked for a message to take.</summary>
    public int Looks { get; private set; }

    /// <summary>Oldest first.</summary>
    public IEnumerable<object> Messages => queue.Select(held => held.Message);

    public void Expect(Alarm alarm) => due.Add(alarm);

    /// <summary>Unwraps what has arrived. Null for an alarm that was withdrawn on its way.</summary>
    public Held? Admit(object message, IActorRef sender, Arrival? arrival) => message switch
    {
        Alarm { IsOwn: true } alarm => due.Remove(alarm) ? new(alarm.Message, sender, arrival, IsOwnAlarm: true) : null,
        Alarm alarm => new(alarm.Message, sender, arrival, IsOwnAlarm: false),
        _ => new(message, sender, arrival, IsOwnAlarm: false),
    };

    public void Hold(Held held) => queue.Add(held);

    public Held? TakeOldest()
    {
        Looks++;
        return queue.Count > 0 ? TakeAt(0) : null;
    }

    public Held? Take(Type type)
    {
        Looks++;
        for (var index = 0; index < queue.Count; index++)
            if (queue[index].Message.GetType() == type)
                return TakeAt(index);
        return null;
    }

    public void Withdraw(object message)
    {
        due.RemoveAll(alarm => alarm.Message.Equals(message));
        queue.RemoveAll(held => held.IsOwnAlarm && held.Message.Equals(message));
    }

    public void Clear()
    {
        queue.Clear();
        due.Clear();
    }

    private Held TakeAt(int index)
    {
        var held = queue[index];
        queue.RemoveAt(index);
        return held;
    }
}
