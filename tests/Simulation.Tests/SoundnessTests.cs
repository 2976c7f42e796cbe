using System.Globalization;

namespace PmsActors.Simulation.Tests;

/// <summary>
/// Holds the reduction to the searches that reduce nothing, on generated programs. After a change to it, set
/// <c>PMS_SOUNDNESS_PROGRAMS</c> to some tens of thousands and run these once in the Release configuration.
/// </summary>
public sealed class SoundnessTests : IDisposable
{
    private const int MostRuns = 500;

    private static readonly int Programs = int.Parse(Environment.GetEnvironmentVariable("PMS_SOUNDNESS_PROGRAMS") ?? "600", CultureInfo.InvariantCulture);

    private readonly Lab lab = new();

    public void Dispose() => lab.Dispose();

    [Fact]
    public void Dpor_reaches_exactly_the_outcomes_of_the_plain_search()
    {
        var compared = 0;
        for (var seed = 0; compared < Programs; seed++)
        {
            var program = Generator.Generate(seed, size: 2);
            if (lab.Search(program, new DepthFirst(), MostRuns) is not { IsExhaustive: true } plain)
                continue;
            var reduced = lab.Search(program, new Dpor());
            Assert.True(reduced.Outcomes.SetEquals(plain.Outcomes), $"Seed {seed} has other outcomes: {program}");
            Assert.True(reduced.Complete <= plain.Complete, $"Seed {seed} takes more runs: {program}");
            compared++;
        }
    }

    [Fact]
    public void Dpor_reaches_whatever_real_threads_do_in_programs_too_large_for_the_plain_search()
    {
        var compared = 0;
        for (var seed = 0; compared < Programs / 4; seed++)
        {
            var program = Generator.Generate(seed, size: 4);
            if (lab.Search(program, new Dpor(), MostRuns) is not { IsExhaustive: true } reduced)
                continue;
            for (var run = 0; run < 60; run++)
            {
                var dice = Dice.For(seed, run);
                var outcome = lab.Run(program, new RealThreads(program, run % 2 == 0 ? new RandomWalk(dice) : new Pct(dice, 40)));
                Assert.True(reduced.Outcomes.Contains(outcome!), $"Seed {seed} can also end in {outcome}: {program}");
            }

            compared++;
        }
    }

    [Fact]
    public void Branches_searched_apart_and_in_any_order_reach_the_outcomes_of_one_search()
    {
        var compared = 0;
        for (var seed = 0; compared < Programs / 2; seed++)
        {
            var program = Generator.Generate(seed, size: 3);
            if (lab.Search(program, new Dpor(), MostRuns) is not { IsExhaustive: true } whole)
                continue;
            Assert.True(whole.Outcomes.SequenceEqual(SearchApart(program, new Dice(seed)).Distinct().Order(StringComparer.Ordinal)), $"Seed {seed} has other outcomes: {program}");
            compared++;
        }
    }

    private IEnumerable<string> SearchApart(Program program, Dice dice)
    {
        var (frontier, taken) = (new Frontier(Frontier.Whole), new List<Messages.Seq<Junction>>());
        while (!frontier.IsFinished)
        {
            while (frontier.Waiting > 0)
                taken.Add(frontier.Take());
            var route = dice.Pick(taken);
            var search = new Dpor(route);
            do
            {
                search.MoveNext();
                if (lab.Run(program, search) is { } outcome && !search.IsRehearsal)
                    yield return outcome;
            }
            while (search.IsRehearsal || (search.HasMore && !dice.OneIn(3)));

            taken.Remove(route);
            frontier.Finish(route, search.Path);
        }
    }
}
