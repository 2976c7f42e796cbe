using System.Text.Json;

namespace PmsActors.Scenarios;

internal sealed class NoCrash() : Invariant("no-crash")
{
    public override IEnumerable<Violation> Check(Evidence run) => run.Now.Transcript.Crashes[run.Before.Transcript.Crashes.Count..]
        .Select(crash => Broken(CauseOf(crash.Exception), $"system_server died on its {crash.Thread} thread: {crash.Exception}"));

    /// <summary>The field or method that was missing, or else the exception's class.</summary>
    private static string CauseOf(string exception) => exception.Split('\'') is [_, var member, ..]
        ? $"null-{member.Split('(')[0].Split('.')[^1]}"
        : JsonNamingPolicy.KebabCaseLower.ConvertName(exception.Split(':')[0].Split('.')[^1].Replace("Exception", "", StringComparison.Ordinal));
}

internal sealed class AnsweredOnce() : Invariant("answered-once")
{
    public override IEnumerable<Violation> Check(Evidence run)
    {
        foreach (var client in run.ActiveClients)
        {
            foreach (var step in run.StepsOf(client))
                if (step.State == StepState.Hung)
                    yield return Broken("never-answered", $"'{step.Step}' of {client} never got a result, and waits for ever.");
            var late = run.Now.Transcript.Clients[client]!.Late;
            foreach (var result in late)
            {
                // A request that had to wait for the user is owed one more result.
                if (run.StepOf(result.Cause) is { State: StepState.Done } step
                    && (!step.IsPending || late.Count(other => other.Cause == result.Cause) > 1))
                    yield return Broken("answered-twice", $"'{step.Step}' of {client} got a second result after its first: {result.Verdict}");
            }
        }
    }
}

internal sealed class NoDeadlock() : Invariant("deadlock")
{
    public override IEnumerable<Violation> Check(Evidence run) =>
        run.Stuck.IsEmpty ? [] : [Broken("blocked", $"Nothing more can happen, and these are still blocked: {string.Join(", ", run.Stuck)}.")];
}

internal sealed class FreezerCloses() : Invariant("freezer-closes")
{
    public override IEnumerable<Violation> Check(Evidence run) => run.Now.Registry.Freezing.IsEmpty
        ? []
        : run.Now.Registry.Freezing.Keys.Select(
            package => Broken("left-frozen", $"A freezer of {package} is never closed, so the app cannot start before the next boot."));
}
