using System.Globalization;
using PmsActors.Messages;

namespace PmsActors.Simulation;

internal sealed record Alarm(Member Owner, Member Receiver, object Message, TimeSpan Delay, TimeSpan Due)
{
    /// <summary>
    /// Alarms that one actor set with the same delay go off in the order they were set, because real time passed in
    /// between. They share a lane; alarms in different lanes race.
    /// </summary>
    public string Lane => string.Create(CultureInfo.InvariantCulture, $"{Owner.Name} +{Delay.TotalMilliseconds}ms");

    public bool IsOwn => Owner == Receiver;
}

/// <summary>Time that passes only when it is told to, straight to the next alarm.</summary>
internal readonly record struct VirtualClock(TimeSpan Now, Seq<Alarm> Alarms)
{
    public VirtualClock Set(Member owner, Member receiver, object message, TimeSpan delay) =>
        this with { Alarms = Alarms.Add(new(owner, receiver, message, delay, Now + delay)) };

    public VirtualClock Cancel(Member owner, object message) =>
        this with { Alarms = Alarms.Where(alarm => alarm.Owner != owner || !alarm.Message.Equals(message)) };

    /// <summary>Moves to the earliest alarm, and hands over all that are due then.</summary>
    public (VirtualClock Later, Seq<Alarm> Due) Advance()
    {
        var next = TimeSpan.MaxValue;
        foreach (var alarm in Alarms)
            next = alarm.Due < next ? alarm.Due : next;
        return (new(next, Alarms.Where(alarm => alarm.Due > next)), Alarms.Where(alarm => alarm.Due == next));
    }
}
