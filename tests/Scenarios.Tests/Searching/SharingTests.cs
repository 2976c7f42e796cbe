using System.Text.Json;

namespace PmsActors.Scenarios.Tests.Searching;

/// <summary>A search that is cut into batches must find what a whole one does, whatever becomes of the batches.</summary>
public class SharingTests
{
    public static TheoryData<string> BuiltIns => [.. BuiltIn.ScenarioNames];

    [Theory]
    [MemberData(nameof(BuiltIns))]
    public void Branches_that_are_searched_out_of_order_lost_and_resumed_give_the_outcomes_of_one_search(string name)
    {
        using var explorer = new Explorer(Plan.Of(BuiltIn.Scenario(name)));
        var budget = new Budget(Schedules: long.MaxValue / 2, Workers: 0);

        var ledger = Scramble(explorer.Hire(SearchStrategy.Exhaustive, 1, 1)[0], SearchStrategy.Exhaustive, budget);
        var result = explorer.Explore(SearchStrategy.Exhaustive, budget with { Stop = new(canceled: true) }, ledger);

        Assert.Equal(Coverage.Exhaustive, result.Search);
        Assert.Equal(Searches.OfBuiltIn(name).Select(Searches.AsJson).Order(), result.Outcomes.Select(found => found.Outcome.AsJson()).Order());
    }

    [Fact]
    public void Ranges_that_are_run_out_of_order_lost_and_resumed_add_up_to_one_campaign()
    {
        using var campaign = new Campaign(new Generator(BuiltIn.StressScenario(), varyDevice: true, faults: true));
        var shift = campaign.Hire(seed: 4, workers: 1)[0];
        var whole = new Totals();
        whole.Add(shift.Run(new(1, 0, 600, null, null), ran => ran < 600));

        var ledger = Scramble(shift, strategy: null, new(Schedules: 600));

        Assert.NotEmpty(whole.Sum.Sightings);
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

        Assert.Equal(shift.Run(new(1, 0, 0, null, []), _ => true).Sightings, ledger.Balance.Total.Sightings);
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
