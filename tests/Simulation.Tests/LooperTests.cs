namespace PmsActors.Simulation.Tests;

public sealed class LooperTests : Stage
{
    [Fact]
    public void A_call_parks_the_flow_until_its_reply()
    {
        var echo = Actor("echo", (self, message) => self.Respond(((Ping)message).Text));
        var caller = Thread("caller", async self => await self.Note(await self.Call(echo.Ref, new Ping("hello"))));

        Begin();
        Assert.Equal([caller.Member], Runtime.Parked());
        Runtime.Settle();
        Assert.Empty(Runtime.Parked());
        Assert.Equal("hello", caller.State);
    }

    [Fact]
    public void Messages_to_a_parked_looper_wait_in_their_order_of_arrival()
    {
        var server = Server();
        var parked = Thread("parked", async self =>
        {
            await self.Call(server.Ref, new Ping());
            await self.Note("resumed");
        });
        Thread("poster", self => self.Send(parked, 1, 2, 3));

        Assert.Equal(["resumed 1 2 3"], Outcomes(parked));
    }

    [Fact]
    public void Next_takes_its_message_out_of_turn_whether_or_not_it_has_arrived()
    {
        var server = Server();
        var waiter = Thread("waiter", async self =>
        {
            await self.Call(server.Ref, new Ping());
            await self.Note((await self.Next<Result>()).Seen);
        });
        Thread("poster", self => self.Send(waiter, 1, new Result("result"), 2));

        Assert.Equal(["result 1 2"], Outcomes(waiter));
    }

    [Fact]
    public void A_held_message_keeps_its_sender()
    {
        var server = Server();
        var busy = Actor("busy", async (self, _) =>
        {
            await self.Call(server.Ref, new Ping());
            self.Post(self.Caller, "back");
        });
        Thread("first", self => self.Send(busy, "there"));
        var second = Thread("second", self => self.Send(busy, "there"));

        Assert.Equal(["back"], Outcomes(second));
    }

    [Fact]
    public void A_modelled_exception_in_a_reply_is_thrown_in_the_caller_through_nested_flows()
    {
        var failing = Actor("failing", (self, _) => self.Respond(new ModelledException()));
        var caller = Thread("caller", async self =>
        {
            try
            {
                await Inner(self);
            }
            catch (ModelledException error)
            {
                await self.Note(error.Message);
            }
        });

        Assert.Equal(["finally modelled"], Outcomes(caller));

        async Flow<string> Inner(Puppet self)
        {
            try
            {
                return await self.Call(failing.Ref, new Ping());
            }
            finally
            {
                await self.Note("finally");
            }
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void An_uncaught_modelled_exception_goes_to_the_looper_and_the_queue_moves_on(bool afterParking)
    {
        var server = Server();
        var thrower = Thread("thrower", self => afterParking ? ThrowLater(self) : throw new ModelledException());
        thrower.OnUncaught = error => thrower.Note(error.Message);
        Thread("poster", self => self.Send(thrower, "next"));

        Assert.Equal(["modelled next"], Outcomes(thrower));

        async Flow ThrowLater(Puppet self)
        {
            await self.Call(server.Ref, new Ping());
            throw new ModelledException();
        }
    }

    [Fact]
    public void A_modelled_exception_that_no_looper_deals_with_is_a_defect()
    {
        Thread("thrower", _ => throw new ModelledException());

        Assert.Equal("modelled", Defect());
    }

    [Fact]
    public void Any_other_exception_is_a_defect_and_never_an_outcome()
    {
        var failing = Actor("failing", (self, _) => self.Respond(new InvalidOperationException("ours")));
        var caller = Thread("caller", async self => await self.Call(failing.Ref, new Ping()));
        caller.OnUncaught = _ => caller.Note("outcome");

        Assert.Equal("ours", Defect());
        Assert.Equal("", caller.State);
    }

    [Fact]
    public void A_constructor_that_throws_is_a_defect()
    {
        var broken = Runtime.Spawn("broken", _ => throw new InvalidOperationException("no parts"));

        Assert.Equal("broken did not start: no parts", Assert.Throws<SimulatorDefectException>(() => Runtime.Start((broken, "start"))).Message);
    }

    [Fact]
    public void A_reply_that_nobody_waits_for_is_a_defect()
    {
        var server = Server();
        Thread("poster", self => self.Send(server, new Ping()));

        Assert.Equal("poster did not wait for Reply, which is prompt.", Defect());
    }

    [Fact]
    public void An_answer_out_of_turn_comes_while_the_looper_is_parked()
    {
        var stuck = Starting(OpenActor("stuck", async (self, _) =>
        {
            await self.Note("halfway");
            await self.Next<Result>();
        }));
        var peeker = Thread("peeker", async self => await self.Note(await self.Call(stuck.Ref, new Peek())));

        Assert.Equal(["halfway"], Outcomes(peeker));
        Assert.Equal([stuck.Member], Runtime.Parked());
    }

    [Fact]
    public void An_answer_out_of_turn_leaves_the_parked_flow_its_own_caller()
    {
        var server = Server();
        var open = OpenActor("open", async (self, _) =>
        {
            await self.Call(server.Ref, new Ping());
            await self.Respond("mine");
        });
        var caller = Thread("caller", async self => await self.Note(await self.Call(open.Ref, new Ping())));
        Thread("peeker", async self => await self.Call(open.Ref, new Peek()));

        Assert.Equal(["mine"], Outcomes(caller));
    }

    [Fact]
    public void An_answer_out_of_turn_can_fall_between_a_call_taking_effect_and_its_return()
    {
        var disk = Actor("disk", async (self, message) =>
        {
            await self.Note(((Ping)message).Text);
            await self.Respond(self.State);
        });
        var writer = Starting(OpenActor("writer", async (self, _) =>
        {
            await self.Call(disk.Ref, new Ping("written"));
            await self.Note("returned");
        }));
        var observer = Thread("observer", async self =>
            await self.Note($"{await self.Call(disk.Ref, new Ping())}/{await self.Call(writer.Ref, new Peek())}"));

        Assert.Equal(["/", "/returned", "written/", "written/returned"], Outcomes(observer, new Dpor()));
    }

    [Fact]
    public void An_actor_can_be_created_in_the_middle_of_a_flow()
    {
        var parent = Thread("parent", async self =>
        {
            await self.Call(Server("child").Ref, new Ping());
            await self.Note("answered");
        });

        Assert.Equal(["answered"], Outcomes(parent));
    }
}
