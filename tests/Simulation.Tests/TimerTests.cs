namespace PmsActors.Simulation.Tests;

public sealed class TimerTests : Stage
{
    [Fact]
    public void The_clock_moves_only_on_a_tick_and_straight_to_the_next_alarm()
    {
        var owner = Thread("owner", async self =>
        {
            await self.SendAfter(60, self, "late");
            await self.SendAfter(5, self, "early");
        });

        Begin();
        Runtime.Settle();
        Assert.Equal((TimeSpan.Zero, ""), (Runtime.Now, owner.State));
        Assert.True(Runtime.Tick());
        Runtime.Settle();
        Assert.Equal((TimeSpan.FromSeconds(5), "early"), (Runtime.Now, owner.State));
        Runtime.RunToEnd();
        Assert.Equal((TimeSpan.FromSeconds(60), "early late"), (Runtime.Now, owner.State));
        Assert.False(Runtime.Tick());
    }

    [Fact]
    public void Sleep_holds_the_queue_until_the_time_has_passed()
    {
        var sleeper = Thread("sleeper", async self =>
        {
            await self.Sleep(TimeSpan.FromSeconds(3));
            await self.Note(self.Now.Seconds);
        });
        Thread("poster", self => self.Send(sleeper, "held"));

        Assert.Equal(["3 held"], Outcomes(sleeper));
    }

    [Fact]
    public void Alarms_of_one_owner_and_delay_keep_their_order_and_race_with_those_of_another()
    {
        var listener = Listener();
        Thread("one", async self =>
        {
            await self.SendAfter(1, listener, "a");
            await self.SendAfter(1, listener, "b");
        });
        Thread("other", self => self.SendAfter(1, listener, "x"));

        Assert.Equal(["a b x", "a x b", "x a b"], Outcomes(listener));
    }

    [Fact]
    public void Alarms_with_different_delays_race_when_they_fall_due_together()
    {
        var listener = Listener();
        Thread("owner", async self =>
        {
            await self.SendAfter(2, listener, "long");
            await self.Sleep(TimeSpan.FromSeconds(1));
            await self.SendAfter(1, listener, "short");
        });

        Assert.Equal(["long short", "short long"], Outcomes(listener));
    }

    [Fact]
    public void A_withdrawn_alarm_does_not_move_the_clock()
    {
        var owner = Thread("owner", async self =>
        {
            await self.SendAfter(1, self, "timeout");
            self.Withdraw("timeout");
        });

        Assert.Equal([""], Outcomes(owner));
        Assert.Equal(TimeSpan.Zero, Runtime.Now);
    }

    [Fact]
    public void An_alarm_that_has_gone_off_can_be_withdrawn_on_its_way_or_in_the_queue()
    {
        var owner = Thread("owner", async self =>
        {
            await self.SendAfter(2, self, "timeout");
            await self.SendAfter(2, self, "timeout");
            await self.Sleep(TimeSpan.FromSeconds(1));
            await self.Sleep(TimeSpan.FromSeconds(1));
            self.Withdraw("timeout");
        });

        Assert.Equal([""], Outcomes(owner));
    }

    [Fact]
    public void A_withdrawn_alarm_does_not_end_a_wait_for_its_type()
    {
        var owner = Thread("owner", async self =>
        {
            await self.SendAfter(2, self, new Result("stale"));
            await self.SendAfter(3, self, new Result("fresh"));
            await self.Sleep(TimeSpan.FromSeconds(1));
            await self.Sleep(TimeSpan.FromSeconds(1));
            self.Withdraw(new Result("stale"));
            await self.Note((await self.Next<Result>()).Seen);
        });

        Assert.Equal(["fresh"], Outcomes(owner));
    }

    [Fact]
    public void Withdrawing_nothing_does_not_swallow_a_later_message()
    {
        var owner = Thread("owner", self =>
        {
            self.Withdraw("timeout");
            return self.SendAfter(1, self, "timeout");
        });

        Assert.Equal(["timeout"], Outcomes(owner));
    }

    [Fact]
    public void Withdraw_leaves_an_equal_message_from_somebody_else()
    {
        var owner = Thread("owner", async self =>
        {
            await self.Sleep(TimeSpan.FromSeconds(2));
            self.Withdraw("timeout");
        });
        Thread("other", self => self.SendAfter(1, owner, "timeout"));

        Assert.Equal(["timeout"], Outcomes(owner));
    }
}
