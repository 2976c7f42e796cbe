using PmsActors.Messages;

namespace PmsActors.Simulation;

/// <summary>Cuts a schedule down to few switches between actors, so that its timeline reads as a story.</summary>
internal static class ScheduleShrinker
{
    /// <param name="stillShows">Runs once under the strategy, and says whether the run still shows what is being kept.</param>
    /// <param name="attempts">The most runs to spend.</param>
    public static Schedule Shrink(Schedule schedule, Func<IStrategy, bool> stillShows, int attempts)
    {
        for (var improved = true; improved;)
        {
            improved = false;
            for (var index = 0; index < schedule.Turns.Count; index++)
            {
                foreach (var candidate in Merges(schedule.Turns, index))
                {
                    if (attempts-- <= 0)
                        return schedule;
                    var scribe = new Scribe(new Schedule(candidate).Follow());
                    if (!stillShows(scribe) || scribe.Schedule.Turns.Count >= schedule.Turns.Count)
                        continue;
                    (schedule, improved) = (scribe.Schedule, true);
                    break;
                }
            }
        }

        return schedule;
    }

    /// <summary>The ways to be rid of one turn: stop before it, or join it with its outbox's next turn, early or late.</summary>
    private static IEnumerable<Seq<Turn>> Merges(Seq<Turn> turns, int index)
    {
        yield return turns[..index];
        for (var next = index + 1; next < turns.Count; next++)
        {
            if (turns[next].Outbox != turns[index].Outbox)
                continue;
            var joined = turns[index] with { Steps = turns[index].Steps + turns[next].Steps };
            yield return [.. turns[..index], joined, .. turns[(index + 1)..next], .. turns[(next + 1)..]];
            yield return [.. turns[..index], .. turns[(index + 1)..next], joined, .. turns[(next + 1)..]];
            yield break;
        }
    }
}
