namespace PmsActors.Actors;

internal sealed record LogBuffer(Trail<LogLine> Lines = default);

/// <summary>The log since the latest boot. It holds what Android shows nowhere else: boot phases, recovery, notifications, callbacks.</summary>
internal sealed class Logcat(Member member) : Looper<LogBuffer>(member, new())
{
    protected override Flow Handle(object message)
    {
        if (message is ReadLog read)
        {
            var lines = State.Lines.From(0);
            State = read.Clear ? new() : State;
            return Answer(lines);
        }

        State = new(State.Lines.Add(message is BootProgress progress ? new($"boot_progress_pms_{progress.Phase}", $"{(long)Now.TotalMilliseconds}") : (LogLine)message));
        return Flow.Completed;
    }
}
