namespace PmsActors.Simulation.Tests;

public sealed class ReplayTests : Stage
{
    [Fact]
    public void A_run_under_any_controlled_strategy_replays_to_the_same_deliveries()
    {
        using Lab recorder = new(), player = new();
        for (var seed = 0; seed < 60; seed++)
        {
            var program = Generator.Generate(seed, size: 4);
            foreach (var strategy in new IStrategy[] { OldestFirst.Instance, new RandomWalk(new Dice(seed)), new Pct(new Dice(seed), 20) })
                AssertReplays(player, program, recorder.Record(program, strategy));
            foreach (var search in new ISearch[] { new Dpor(), new DepthFirst() })
            {
                for (var run = 0; run < 5 && search.MoveNext(); run++)
                {
                    var recorded = recorder.Record(program, search);
                    if (!recorder.Runtime.IsAbandoned)
                        AssertReplays(player, program, recorded);
                }
            }
        }
    }

    [Fact]
    public void A_run_on_real_threads_replays_to_the_same_deliveries_and_outcome()
    {
        using var player = new Lab();
        var programs = Enumerable.Range(0, int.MaxValue).Select(seed => Generator.Generate(seed, size: 8));
        foreach (var program in programs.Take(20).Concat(programs.Where(RestartsAmongTimers).Take(20)))
        {
            var recorded = new Transcript();
            using var live = new LiveRuntime { Watcher = recorded };
            var world = new World(live);
            world.Run(program);

            AssertReplays(player, program, recorded);
            Assert.Equal(world.Outcome, player.Run(program, new Replay(recorded.Senders)));
        }

        static bool RestartsAmongTimers(Program program) =>
            program is { Cuts: > 0, CutDelay: > 0 } && program.Threads.Any(ops => ops.Any(op => op is Op.Later or Op.Sleep));
    }

    [Theory]
    [InlineData("digits letters letters digits", "1 a b 2", null)]
    [InlineData("digits gone digits letters letters", "1 2 a b", 1)]
    [InlineData("digits", "1 a b 2", 1)]
    [InlineData("letters letters digits digits gone", "a b 1 2", 4)]
    public void A_replay_says_where_it_parted_from_the_record_and_follows_what_still_applies(string senders, string heard, int? partedAt)
    {
        var listener = Listener();
        Thread("letters", self => self.Send(listener, "a", "b"));
        Thread("digits", self => self.Send(listener, 1, 2));
        var replay = new Replay(senders.Split(' '));

        Run(replay);
        replay.End();

        Assert.Equal((heard, partedAt), (listener.State, replay.PartedAt));
    }

    private static void AssertReplays(Lab lab, Program program, Transcript recorded)
    {
        var replay = new Replay(recorded.Senders);
        Assert.Equal(recorded.Deliveries, lab.Record(program, replay).Deliveries);
        replay.End();
        Assert.Null(replay.PartedAt);
    }
}
