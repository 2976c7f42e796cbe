using System.Text.Json;

namespace PmsActors.Scenarios.Tests.Searching;

/// <summary>A search that is cut into batches must find what a whole one does, whatever becomes of the batches.</summary>
public class SharingTests
{
    public static IEnumerable<object[]> BuiltIns => BuiltIn.AndroidVersions.AsEnumerable().SelectMany(android => BuiltIn.ScenariosOn(android).AsEnumerable().Select(scenario => new object[] { scenario.Name, android }));

    [Theory]
    [MemberData(nameof(BuiltIns))]
    public void Branches_that_are_searched_out_of_order_lost_and_resumed_give_the_outcomes_of_one_search(string name, string android)
    {
        using var explorer = new Explorer(Plan.Of(BuiltIn.Scenario(name, android)));
        var budget = new Budget(Schedules: long.MaxValue / 2, Workers: 0);

        var ledger = Scramble(explorer.Hire(SearchStrategy.Exhaustive, 1, 1)[0], SearchStrategy.Exhaustive, budget);
        var result = explorer.Explore(SearchStrategy.Exhaustive, budget with { Stop = new(canceled: true) }, ledger);

        Assert.Equal(Coverage.Exhaustive, result.Search);
        Assert.Equal(Searches.OfBuiltIn(name, android).Select(Searches.AsJson).Order(), result.Outcomes.Select(found => found.Outcome.AsJson()).Order());
    }

    [Fact]
    public void Ranges_that_are_run_out_of_order_lost_and_resumed_add_up_to_one_campaign()
    {
        using var campaign = new Campaign(new Generator(BuiltIn.StressScenario(), varyDevice: true, faults: true));
        var shift = campaign.Hire(seed: 4, workers: 1)[0];
        var whole = new Totals();
        whole.Add(shift.Run(new(1, 0, 600, null, null), ran => ran < 600));

        var ledger = Scramble(shift, strategy: null, new(Schedules: 600));

        Assert.NotEmpty(whole.Sum.Spottings);
        Assert.Equal(whole.Sum, ledger.Balance.Total);
    }

    [Fact]
    public void A_search_that_is_cut_into_branches_and_keeps_their_order_runs_no_schedule_more()
    {
        using var explorer = new Explorer(Plan.Of(BuiltIn.Scenario("power-cut-during-update")));
        var shift = explorer.Hire(SearchStrategy.Exhaustive, 1, 1)[0];
        var ledger = new Ledger(SearchStrategy.Exhaustive, new(Schedules: 1_000_000));

        while (ledger.Lend(wish: 1) is { } batch)
            ledger.Settle(new(batch.Ticket, shift.Run(batch, ran => ran < 5)));

        Assert.Equal(shift.Run(new(1, 0, 0, null, []), _ => true).Spottings, ledger.Balance.Total.Spottings);
    }

    [Fact]
    public void Threads_that_share_a_large_search_find_the_outcomes_of_one_thread()
    {
        var plan = Plan.Of(ScenarioReader.Read(Scenarios.Hocon.HoconReader.ReadText("""
            apks { v1 { package = com.example.notes }, v2 { package = com.example.notes, version = 2 } }
            setup = [ "pm install v1" ]
            clients { store = [ "pm install -r v2" ], owner = [ "pm uninstall com.example.notes" ], power = [ "sim power-cut" ] }
            """, "large"), "large", null));

        Assert.Equal(Search(threads: 1), Search(threads: 3));

        // Some schedules with a restart are run although an equivalent one was, and which depends on the order. So counts may differ.
        List<string> Search(int threads)
        {
            using var explorer = new Explorer(plan);
            var result = explorer.Explore(SearchStrategy.Exhaustive, new(For: TimeSpan.FromHours(1), Workers: threads));
            Assert.True(result is { Search: Coverage.Exhaustive, Schedules: > 10_000 });
            return [.. result.Outcomes.Select(found => found.Outcome.AsJson()).Order()];
        }
    }

    [Theory]
    [InlineData(null, true)]
    [InlineData(1_000_000L, false)]
    public void A_second_thread_gets_a_branch_only_after_the_first_and_unless_schedules_end_the_search(long? schedules, bool getsOne)
    {
        using var explorer = new Explorer(Plan.Of(BuiltIn.Scenario("power-cut-during-update")));
        var ledger = new Ledger(SearchStrategy.Exhaustive, new(schedules, TimeSpan.FromHours(1), Workers: 2));
        Assert.Null(ledger.Lend(wish: 1, isHelper: true));

        var first = ledger.Lend(wish: 1);
        ledger.Settle(new(first.Ticket, explorer.Hire(SearchStrategy.Exhaustive, 1, 1)[0].Run(first, ran => ran < 5)));

        Assert.Equal(getsOne, ledger.Lend(wish: 1, isHelper: true) is not null);
    }

    /// <summary>Keeps several batches out, cuts them short, loses some, hands each in twice, and now and then starts again from the stored balance.</summary>
    private static Ledger Scramble(IShift shift, SearchStrategy? strategy, Budget budget)
    {
        var (dice, ledger, held) = (new Dice(7), new Ledger(strategy, budget), new List<Batch>());
        while (!ledger.IsFinished)
        {
            while (held.Count < 4 && ledger.Lend(Batch.Smallest) is { } lent)
                held.Add(lent);
            var batch = dice.Pick(held);
            held.Remove(batch);
            if (dice.OneIn(8))
                ledger.Recall(batch.Ticket);
            var most = Math.Min(batch.Count, dice.Between(1, 20 + (int)ledger.Schedules / 4));
            var receipt = new Receipt(batch.Ticket, shift.Run(batch, ran => ran < most));
            ledger.Settle(receipt);
            ledger.Settle(receipt);
            if (dice.OneIn(20))
                (ledger, held) = (new(strategy, budget, Json.ToElement(ledger.Balance).Deserialize<Balance>(Json.Options)), []);
        }

        return ledger;
    }
}
