using System.Diagnostics;
using Microsoft.Coyote;
using Microsoft.Coyote.Actors;
using Microsoft.Coyote.SystematicTesting;

namespace PmsActors.Benchmarks;

/// <summary>The same pattern under Microsoft.Coyote's random strategy. Coyote creates its actors anew for each schedule.</summary>
internal static class CoyoteActors
{
    private const int SchedulesPerBatch = 10;

    private static long deliveries;

    public static double DeliveriesPerSecond(TimeSpan duration)
    {
        var configuration = Configuration.Create().WithTestingIterations(SchedulesPerBatch).WithRandomStrategy().WithTelemetryEnabled(false);
        var (clock, before) = (Stopwatch.StartNew(), deliveries);
        // It prints a line for each schedule, whatever its verbosity.
        var console = Console.Out;
        Console.SetOut(TextWriter.Null);
        while (clock.Elapsed < duration)
        {
            using var engine = TestingEngine.Create(configuration, (Action<IActorRuntime>)Schedule);
            engine.Run();
            if (engine.TestReport.NumOfFoundBugs > 0)
                throw new InvalidOperationException(engine.TestReport.BugReports.First());
        }

        Console.SetOut(console);
        return (deliveries - before) / clock.Elapsed.TotalSeconds;
    }

    private static void Schedule(IActorRuntime runtime)
    {
        var ring = Enumerable.Range(0, Pattern.Actors).Select(_ => runtime.CreateActor(typeof(Passer))).ToArray();
        for (var token = 0; token < Pattern.Tokens; token++)
            runtime.SendEvent(ring[Pattern.StartOf(token)], new Token(ring, Pattern.StartOf(token), Pattern.Hops - 1));
    }

    private sealed class Token(ActorId[] ring, int place, int left) : Event
    {
        public ActorId Next => ring[(place + 1) % ring.Length];

        public Token? Passed => left > 0 ? new(ring, place + 1, left - 1) : null;
    }

    [OnEventDoAction(typeof(Token), nameof(Pass))]
    private sealed class Passer : Actor
    {
        private void Pass(Event received)
        {
            Interlocked.Increment(ref deliveries);
            if (received is Token { Passed: { } passed } token)
                SendEvent(token.Next, passed);
        }
    }
}
