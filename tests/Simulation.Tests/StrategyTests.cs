namespace PmsActors.Simulation.Tests;

public sealed class StrategyTests : Stage
{
    [Fact]
    public void The_same_seed_gives_the_same_run_whatever_ran_before()
    {
        using Lab one = new(), other = new();
        for (var seed = 0; seed < 100; seed++)
        {
            var program = Generator.Generate(seed, size: 5);
            other.Run(Generator.Generate(-seed, size: 5), OldestFirst.Instance);

            Assert.Equal(one.Record(program, new RandomWalk(new Dice(seed))).Deliveries, other.Record(program, new RandomWalk(new Dice(seed))).Deliveries);
            Assert.Equal(one.Record(program, new Pct(new Dice(seed), 20)).Deliveries, other.Record(program, new Pct(new Dice(seed), 20)).Deliveries);
        }
    }

    [Fact]
    public void Dice_are_SplitMix64()
    {
        const ulong FirstFromSeedZero = 0xE220A8397B1DCDAF;

        Assert.Equal((int)(FirstFromSeedZero >> 34), new Dice(0).Below(1 << 30));
    }

    [Fact]
    public void Pct_finds_a_deep_order_that_a_random_walk_misses()
    {
        var listener = Listener();
        Thread("long", self => self.Send(listener, [.. Enumerable.Range(1, 30).Cast<object>()]));
        Thread("short", self => self.Send(listener, "x"));

        Assert.Equal((0, 5), (Hits(dice => new RandomWalk(dice)), Hits(dice => new Pct(dice, 31))));

        int Hits(Func<Dice, IStrategy> strategy) => Enumerable.Range(0, 1000).Count(schedule =>
        {
            Run(strategy(Dice.For(1, schedule)));
            return listener.State!.Contains("25 x 26", StringComparison.Ordinal);
        });
    }

    [Fact]
    public void The_shrinker_keeps_only_the_switches_that_matter()
    {
        var listener = Listener();
        var noise = Listener("noise");
        Thread("long", self => self.Send(listener, 1, 2, 3, 4, 5, 6));
        Thread("short", self => self.Send(listener, "x"));
        Thread("noisy", self => self.Send(noise, 1, 2, 3, 4, 5));
        var messy = new Schedule([
            new("noisy", 1), new("long", 1), new("noisy", 1), new("long", 2), new("noisy", 1), new("short", 1),
            new("long", 1), new("noisy", 1), new("long", 2), new("noisy", 1)]);

        var shrunk = ScheduleShrinker.Shrink(messy, Shows, attempts: 200);

        Assert.Equal(4, shrunk.Turns.Count);
        Assert.True(Shows(shrunk.Follow()));
        Assert.Equal(messy, ScheduleShrinker.Shrink(messy, Shows, attempts: 0));

        bool Shows(IStrategy strategy)
        {
            Run(strategy);
            return listener.State == "1 2 3 x 4 5 6";
        }
    }

    [Fact]
    public void A_search_notices_actors_that_do_not_repeat_themselves()
    {
        var listener = Listener();
        var runs = 0;
        Thread("steady", self => self.Send(listener, "a"));
        Thread("fickle", self => runs++ == 0 ? self.Send(listener, "b") : Flow.Completed);

        Assert.Equal("The same choices led to a different run.", Defect(new DepthFirst()));
        runs = 0;
        Assert.Equal("The same choices led to a different run.", Defect(new Dpor()));
    }
}
