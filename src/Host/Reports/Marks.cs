namespace PmsActors.Host;

internal enum Mark
{
    None,
    Broadcast,
    Kill,
    Fault,
    Reboot,
}

/// <summary>Finds the deliveries that a picture points out.</summary>
internal static class Marks
{
    private const string Installd = "installd";

    public static bool IsRestart(Delivery delivery) => delivery.Message is "POWER_CUT" or "REBOOT" or "FATAL_EXCEPTION";

    /// <summary>One for each delivery.</summary>
    public static IEnumerable<Mark> In(IEnumerable<Delivery> deliveries)
    {
        var diskAnswered = false;
        foreach (var delivery in deliveries)
        {
            yield return delivery.Message switch
            {
                "BroadcastIntent" => Mark.Broadcast,
                "ForceStop" => Mark.Kill,
                "POWER_CUT" or "REBOOT" => Mark.Reboot,
                "FATAL_EXCEPTION" or "FailCalls" or "RefuseBinds" or "SlowDown" or "FillVolume" => Mark.Fault,
                "Reply" when delivery.Field("value")?.Contains("DeadObjectException", StringComparison.Ordinal) == true => Mark.Fault,
                // installd refuses a command without going to the disk only when it could not be reached.
                "Reply" when delivery.Sender == Installd && !diskAnswered && Timeline.Gist(delivery.Fields) is not "" => Mark.Fault,
                _ => Mark.None,
            };
            if (delivery.IsReply && (delivery.Receiver == Installd || delivery.Sender == Installd))
                diskAnswered = delivery.Receiver == Installd;
        }
    }
}
