using System.Diagnostics;
using PmsActors.Simulation;

namespace PmsActors.Benchmarks;

/// <summary>Our dispatcher with nothing to do but deliver, which is the most that a search could reach.</summary>
internal sealed class EmptyActors : IDisposable
{
    private static readonly Token[] Tokens = [.. Enumerable.Range(0, Pattern.Hops + 1).Select(left => new Token(left))];

    private readonly ControlledRuntime runtime = new();
    private readonly Member[] ring = new Member[Pattern.Actors];
    private readonly Snapshot start;

    public EmptyActors()
    {
        foreach (var place in Enumerable.Range(0, ring.Length))
            ring[place] = runtime.Spawn($"actor {place}", member => new Passer(member, ring, (place + 1) % ring.Length));
        start = runtime.Save();
    }

    public double DeliveriesPerSecond(TimeSpan duration)
    {
        var (clock, before) = (Stopwatch.StartNew(), runtime.Deliveries);
        for (var schedule = 0; clock.Elapsed < duration; schedule++)
        {
            runtime.Restore(start);
            runtime.Strategy = new RandomWalk(new Dice(schedule));
            for (var token = 0; token < Pattern.Tokens; token++)
                runtime.Start((ring[Pattern.StartOf(token)], Tokens[Pattern.Hops]));
            runtime.Settle();
        }

        return (runtime.Deliveries - before) / clock.Elapsed.TotalSeconds;
    }

    public void Dispose() => runtime.Dispose();

    private sealed record Token(int Left);

    private sealed class Passer(Member member, Member[] ring, int next) : Looper(member)
    {
        protected override Flow Handle(object message)
        {
            if (message is Token { Left: > 0 } token)
                Post(ring[next].Ref, Tokens[token.Left - 1]);
            return Flow.Completed;
        }
    }
}
