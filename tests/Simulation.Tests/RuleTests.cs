namespace PmsActors.Simulation.Tests;

public sealed class RuleTests : Stage
{
    [Fact]
    public void A_narrow_message_must_not_park_its_receiver()
    {
        PutTo(Actor("monitor", async (self, _) => await self.Next<Result>()));

        Assert.Equal("monitor parked while handling Put. Its footprint must be Everything.", Defect(new Dpor()));
    }

    [Fact]
    public void A_narrow_message_must_not_make_its_receiver_post()
    {
        PutTo(Actor("monitor", (self, _) => self.Send(self, new Open())));

        Assert.Equal("monitor sent or withdrew Open while handling Put. Its footprint must be Everything.", Defect(new Dpor()));
    }

    [Fact]
    public void A_narrow_message_must_not_make_its_receiver_set_a_timer()
    {
        PutTo(Actor("monitor", (self, _) => self.SendAfter(1, self, new Open())));

        Assert.Equal("monitor sent or withdrew Open while handling Put. Its footprint must be Everything.", Defect(new Dpor()));
    }

    [Fact]
    public void A_narrow_message_must_not_be_waited_for()
    {
        PutTo(Thread("waiter", async self => await self.Next<Put>()));

        Assert.Equal("waiter waited for Put. Its footprint must be Everything.", Defect(new Dpor()));
    }

    [Fact]
    public void A_message_that_claims_to_read_must_not_write()
    {
        var monitor = PutTo(Listener("monitor"));
        monitor.Claims = _ => Footprint.ReadsAll;

        Assert.Equal("monitor changed while handling Put, whose footprint only reads.", Defect(new Dpor()));
    }

    [Fact]
    public void A_footprint_must_not_change_while_its_message_waits()
    {
        var monitor = PutTo(Thread("monitor", async self =>
        {
            await self.Sleep(TimeSpan.FromSeconds(1));
            await self.Note("moved");
        }));
        monitor.Claims = message => message is Put ? Footprint.Writes($"key {monitor.State}") : Footprint.Everything;

        Assert.StartsWith("The footprint of Put changed while it waited for monitor.", Defect(new Dpor()));
    }

    [Fact]
    public void A_prompt_message_must_be_waited_for()
    {
        var listener = Listener();
        Thread("poster", self => self.Send(listener, new Release()));

        Assert.Equal("listener did not wait for Release, which is prompt.", Defect(new Dpor()));
    }

    [Fact]
    public void Prompt_messages_must_not_race()
    {
        var waiter = Thread("waiter", async self =>
        {
            await self.Next<Release>();
            await self.Next<Release>();
        });
        foreach (var name in new[] { "one", "other" })
        {
            var releaser = Actor(name, (self, _) => self.Send(waiter, new Release()));
            Thread($"starter of {name}", self => self.Send(releaser, "go"));
        }

        Assert.Equal("Two Release messages raced to waiter, so they cannot be prompt.", Defect(new Dpor()));
    }

    [Fact]
    public void What_a_relay_calls_must_not_park()
    {
        var slow = Actor("slow", (self, _) => self.Sleep(TimeSpan.FromSeconds(1)));
        PutTo(Actor("relay", async (self, _) => await self.Call(slow.Ref, new Ping()))).Member.IsRelay = true;

        Assert.StartsWith("relay is a relay, but did not finish in one step.", Defect(new Dpor()));
    }

    [Fact]
    public void A_type_of_request_must_be_answered_out_of_turn_always_or_never()
    {
        var fickle = OpenActor("fickle", (self, message) => message is Peek ? self.Respond("") : self.Sleep(TimeSpan.FromSeconds(1)));
        fickle.OnlyWhenBusy = true;
        Thread("sedative", self => self.Send(fickle, "sleep"));
        Thread("peeker", async self => await self.Call(fickle.Ref, new Peek()));

        Assert.StartsWith("fickle answers Peek out of turn only sometimes.", Defect(new Dpor()));
    }

    [Fact]
    public void A_footprint_that_names_the_wrong_key_is_caught_by_comparing_with_the_plain_search()
    {
        var monitor = Listener("monitor");
        monitor.Claims = message => Footprint.Writes($"{message}");
        Thread("one", self => self.Send(monitor, "a"));
        Thread("other", self => self.Send(monitor, "b"));

        Assert.Equal(["a b", "b a"], Outcomes(monitor, new DepthFirst()));
        Assert.Equal(["a b"], Outcomes(monitor, new Dpor()));
    }

    private Puppet PutTo(Puppet receiver)
    {
        Thread("writer", async self => await self.Call(receiver.Ref, new Put("key", "value")));
        return receiver;
    }
}
