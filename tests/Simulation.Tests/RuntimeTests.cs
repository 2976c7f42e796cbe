namespace PmsActors.Simulation.Tests;

public sealed class RuntimeTests : Stage
{
    [Fact]
    public void Two_outboxes_interleave_and_each_keeps_its_order()
    {
        var listener = Listener();
        Thread("letters", self => self.Send(listener, "a", "b"));
        Thread("digits", self => self.Send(listener, 1, 2));

        Assert.Equal(["1 2 a b", "1 a 2 b", "1 a b 2", "a 1 2 b", "a 1 b 2", "a b 1 2"], Outcomes(listener));
    }

    [Fact]
    public void What_was_posted_before_an_answer_arrives_before_anything_that_the_answer_sets_off()
    {
        var listener = Listener();
        var service = Actor("service", async (self, _) =>
        {
            await self.Send(listener, "posted");
            await self.Respond("");
        });
        Thread("client", async self =>
        {
            await self.Call(service.Ref, new Ping());
            await self.Send(listener, "next");
        });

        Assert.Equal(["posted next"], Outcomes(listener));
    }

    [Fact]
    public void A_message_to_oneself_races_with_those_of_others()
    {
        var handler = Thread("handler", self => self.Send(self, "own"));
        Thread("other", self => self.Send(handler, "other"));

        Assert.Equal(["other own", "own other"], Outcomes(handler));
    }

    [Fact]
    public void A_call_through_a_relay_is_four_deliveries_and_one_choice()
    {
        var disk = Server("disk");
        var relay = Actor("relay", async (self, _) => await self.Respond(await self.Call(disk.Ref, new Ping())));
        relay.Member.IsRelay = true;
        Thread("client", async self => await self.Call(relay.Ref, new Ping()));
        var scribe = new Scribe(OldestFirst.Instance);

        Run(scribe);

        Assert.Equal((4, 1), (Runtime.Deliveries, scribe.Steps));
    }

    [Fact]
    public void A_restart_drops_flows_queues_outboxes_timers_and_all_memory_that_does_not_last()
    {
        var disk = Listener("disk");
        disk.Lasts = true;
        var victim = Thread("victim", async self =>
        {
            try
            {
                await self.Note("volatile");
                await self.SendAfter(1, disk, "alarm");
                await self.Next<Result>();
            }
            finally
            {
                await disk.Note("finally");
            }
        });
        victim.OnRestart = () => victim.Send(disk, "booted");
        Thread("power", async self =>
        {
            await self.Send(disk, "before");
            await self.Send(victim, "queued");
            await self.Send(self, PowerCut);
            await self.Send(disk, "after");
        });

        Assert.Equal(["before booted"], Outcomes(disk));
        Assert.Equal(("", TimeSpan.Zero), (victim.State, Runtime.Now));
        Assert.Empty(Runtime.Parked());
    }

    [Fact]
    public void The_receiver_of_a_restart_handles_it_after_it_has_restarted_even_if_it_was_delayed()
    {
        var power = Thread("power", self => self.SendAfter(1, self, PowerCut));
        power.OnRestart = () => power.Note("restarted");

        Assert.Equal([$"restarted {PowerCut}"], Outcomes(power));
    }

    [Fact]
    public void Restoring_a_snapshot_brings_back_memories_the_time_and_alarms()
    {
        var owner = Thread("owner", async self =>
        {
            await self.SendAfter(1, self, "first");
            await self.SendAfter(2, self, "second");
        });
        Begin();
        Runtime.Tick();
        Runtime.Settle();
        var snapshot = Runtime.Save();
        Runtime.RunToEnd();

        Runtime.Restore(snapshot);

        Assert.Equal(("first", TimeSpan.FromSeconds(1)), (owner.State, Runtime.Now));
        Runtime.RunToEnd();
        Assert.Equal("first second", owner.State);
    }

    [Fact]
    public void Snapshots_can_be_restored_in_any_order_and_a_later_actor_starts_afresh()
    {
        var early = Listener("early");
        early.State = null;
        var before = Runtime.Save();
        var late = Listener("late");
        Runtime.Start((early.Member, "a"), (late.Member, "b"));
        var after = Runtime.Save();

        Runtime.Restore(before);
        Assert.Equal((null, ""), (early.State, late.State));
        Runtime.Restore(after);
        Assert.Equal(("a", "b"), (early.State, late.State));
    }

    [Fact]
    public void A_snapshot_of_work_in_progress_is_refused()
    {
        Thread("stuck", async self => await self.Next<Result>());
        Run();

        Assert.Throws<SimulatorDefectException>(Runtime.Save);
    }

    [Fact]
    public void A_run_may_take_exactly_the_limit()
    {
        var listener = Listener();
        Thread("poster", self => self.Send(listener, 1, 2, 3));

        Runtime.DeliveryLimit = 3;
        Run();
        Runtime.DeliveryLimit = 2;
        Assert.Throws<EndlessScheduleException>(() => Run());
        Assert.Equal("1 2", listener.State);
    }

    [Fact]
    public void The_limit_stops_an_endless_timer()
    {
        Starting(Actor("ticker", (self, _) => self.SendAfter(1, self, "again")));

        Assert.Throws<EndlessScheduleException>(() => Run());
    }

    [Fact]
    public void The_limit_stops_endless_prompt_messages()
    {
        Thread("spinner", async self =>
        {
            while (true)
            {
                await self.Send(self, new Release());
                await self.Next<Release>();
            }
        });

        Assert.Throws<EndlessScheduleException>(() => Run());
    }

    [Fact]
    public void The_limit_stops_an_endless_run_on_real_threads()
    {
        using var live = new LiveRuntime { DeliveryLimit = 50 };
        live.Start((live.Spawn("spinner", member => new Puppet(member, (self, message) => self.Send(self, message))), "again"));

        Assert.Throws<EndlessScheduleException>(live.Settle);
        Assert.Equal(50, live.Deliveries);
    }

    [Fact]
    public void Tampering_replaces_and_drops_messages()
    {
        var listener = Listener();
        Thread("poster", self => self.Send(listener, 1, 2, 3));
        Runtime.Tamper = message => message switch { 1 => "one", 2 => null, _ => message };

        Assert.Equal(["one 3"], Outcomes(listener));
    }

    [Fact]
    public void Two_tosses_of_a_coin_have_four_outcomes_in_four_schedules()
    {
        using var lab = new Lab();

        var found = lab.Search(new([[new Op.TossCoin(), new Op.TossCoin()]]), new Dpor());

        Assert.Equal((4, 4), (found.Outcomes.Count, found.Complete));
    }
}
