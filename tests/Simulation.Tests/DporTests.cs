namespace PmsActors.Simulation.Tests;

public sealed class DporTests : IDisposable
{
    private readonly Lab lab = new();

    public void Dispose() => lab.Dispose();

    [Fact]
    public void One_writer_and_six_readers_take_64_schedules_instead_of_5040()
    {
        var program = new Program([[Write(Place.Monitor, "a")], .. Enumerable.Repeat<Seq<Op>>([new Op.Read(Place.Monitor, "a")], 6)]);

        Assert.Equal((64, 64, 0), Counts(program));
        Assert.Equal(5040, lab.Search(program, new DepthFirst()).Complete);
    }

    [Fact]
    public void Writers_of_different_keys_take_one_schedule() =>
        Assert.Equal((1, 1, 0), Counts(new([Writes(Place.Monitor, "a", 3), Writes(Place.Monitor, "b", 3)])));

    [Fact]
    public void A_reader_of_a_prefix_races_with_each_writer_under_it() =>
        Assert.Equal((4, 4, 0), Counts(new([[Write(Place.Monitor, "a/1")], [Write(Place.Monitor, "a/2")], [new Op.Read(Place.Monitor, "a/")]])));

    [Fact]
    public void A_narrow_message_is_tried_before_and_after_a_parking_one_but_not_at_each_moment_of_the_wait() =>
        Assert.Equal((2, 2, 0), Counts(new([[new Op.Flush("a", Place.Disk)], [new Op.Read(Place.Monitor, "b")]])));

    [Fact]
    public void Prompt_requests_commute_with_each_other() =>
        Assert.Equal((1, 1, 0), Counts(new([[new Op.PassGate()], [new Op.PassGate()], [new Op.PassGate()]])));

    [Fact]
    public void A_prompt_request_races_with_the_message_that_parks_its_receiver() =>
        Assert.Equal(2, Counts(new([[new Op.PassGate()], [new Op.CloseGate([])]])).Outcomes);

    [Fact]
    public void A_lock_lets_its_holders_go_in_either_order() =>
        Assert.Equal((2, 2, 0), Counts(new([[new Op.Locked([Write(Place.Disk, "a")])], [new Op.Locked([Write(Place.Disk, "a")])]])));

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_cut_takes_one_run_per_state_of_the_disk_however_much_else_goes_on(bool throughRelay)
    {
        var place = throughRelay ? Place.Relay : Place.Disk;
        Seq<Op> writer = [.. Writes(place, "a", 4).SelectMany(write => new[] { write, Write(Place.Monitor, "b") })];

        Assert.Equal((5, 5, 0), Counts(new([writer, Writes(Place.Monitor, "c", 3)], Cuts: 1)));
    }

    [Fact]
    public void A_cut_takes_one_run_per_pair_of_prefixes_of_two_independent_writers() =>
        Assert.Equal((16, 16, 0), Counts(new([Writes(Place.Disk, "a", 3), Writes(Place.Disk, "b", 3)], Cuts: 1)));

    [Fact]
    public void A_cut_is_not_completed_again_for_a_race_that_left_nothing_on_the_disk() =>
        Assert.Equal((1, 1, 5), Counts(new([Writes(Place.Monitor, "a", 2), Writes(Place.Monitor, "a", 2)], Cuts: 1)));

    [Fact]
    public void A_second_cut_lands_at_every_point_of_the_recovery() =>
        Assert.Equal((4, 12, 0), Counts(new([Writes(Place.Disk, "a", 3)], Recovery: Writes(Place.Disk, "b", 2), Cuts: 2)));

    [Fact]
    public void A_cut_can_fall_between_a_write_and_a_lasting_client_hearing_of_it() => Assert.Equal(
        (3, 3, 0),
        Counts(new([[Write(Place.Disk, "a"), new Op.Read(Place.Disk, "a")]], Cuts: 1, Traits: Traits.LastThreadOutlivesRestart)));

    [Fact]
    public void A_cut_can_find_a_result_still_in_the_queue_of_a_lasting_client()
    {
        Op writeAfterTheResult = new Op.PostToHandler([new Op.PostToHandler([Write(Place.Disk, "a")])]);
        Op askWhileBusy = new Op.AskHandler([new Op.Read(Place.Monitor, "b")], Meanwhile: [new Op.Read(Place.Monitor, "a")]);
        var program = new Program([[writeAfterTheResult, askWhileBusy]], Cuts: 1, Traits: Traits.LastThreadOutlivesRestart | Traits.HandlerAnswersOutOfTurn);

        Assert.Equal(lab.Search(program, new DepthFirst()).Outcomes, lab.Search(program, new Dpor()).Outcomes);
    }

    [Fact]
    public void The_schedule_of_each_run_repeats_it()
    {
        var program = new Program([Writes(Place.Disk, "a", 2), [new Op.Read(Place.Relay, ""), new Op.Sleep(1), new Op.TossCoin()]]);

        for (var dpor = new Dpor(); dpor.MoveNext();)
            Assert.Equal(lab.Run(program, dpor), lab.Run(program, dpor.Schedule.Follow()));
    }

    private static Op.Write Write(Place place, string key) => new Op.Write(place, key);

    private static Seq<Op> Writes(Place place, string key, int count) => [.. Enumerable.Range(1, count).Select(value => new Op.Write(place, key, $"{value}"))];

    private (int Outcomes, int Complete, int Abandoned) Counts(Program program)
    {
        var found = lab.Search(program, new Dpor());
        return (found.Outcomes.Count, found.Complete, found.Abandoned);
    }
}
