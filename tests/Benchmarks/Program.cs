using System.Globalization;
using PmsActors.Benchmarks;

const int Rounds = 3;
var round = TimeSpan.FromSeconds(2);

switch (args)
{
    case [Searches.MemoryArgument, var schedules]:
        Console.WriteLine(Searches.PeakMegabytes(long.Parse(schedules, CultureInfo.InvariantCulture)));
        return;
    case [Searches.ColdArgument]:
        Console.WriteLine(Searches.Exhaust(Searches.Headline).Time.TotalSeconds);
        return;
    case [Searches.RateArgument]:
        Console.WriteLine(Median(() => Searches.DeliveriesPerSecond(round, workers: 1)));
        return;
    case [Clusters.Argument]:
        await Clusters.Measure(Show);
        return;
}

using var empty = new EmptyActors();
var limit = Median(() => empty.DeliveriesPerSecond(round));
Show("(a) our dispatcher, 12 empty actors", $"{limit:N0} deliveries/s");
var coyote = Median(() => CoyoteActors.DeliveriesPerSecond(round));
Show("(b) Coyote, the same pattern", $"{coyote:N0} deliveries/s");
var one = Median(() => Searches.DeliveriesPerSecond(round, workers: 1));
Show("(c) pct search, one worker", $"{one:N0} deliveries/s, {one / limit:P0} of (a), {one / coyote:N0} times (b)");
var two = Median(() => Searches.DeliveriesPerSecond(round, workers: 2));
Show("pct search, two workers", $"{two:N0} deliveries/s, {two / one:0.00} times one");
var apart = (await Task.WhenAll(Enumerable.Range(0, 2).Select(_ => Task.Run(() => Searches.InFreshProcess(Searches.RateArgument))))).Sum();
Show("two separate processes, the machine's limit", $"{apart:N0} deliveries/s, {apart / one:0.00} times one");

var (few, many) = (Searches.InFreshProcess(Searches.MemoryArgument, "20000"), Searches.InFreshProcess(Searches.MemoryArgument, "200000"));
Show("peak memory, 20,000 and 200,000 schedules", $"{few:N0} MB and {many:N0} MB, {many / few:0.00} times");
var (small, large) = (Searches.MicrosecondsPerSchedule(500, round), Searches.MicrosecondsPerSchedule(5000, round));
Show("a schedule, 500 and 5,000 packages", $"{small:N0} µs and {large:N0} µs, {large / small:0.00} times");
Show("exhaustive search, fresh process", $"{Searches.InFreshProcess(Searches.ColdArgument):0.00} s");
var (name, slowest) = BuiltIn.ScenarioNames.Select(name => (name, Searches.Exhaust(BuiltIn.Scenario(name)))).MaxBy(search => search.Item2.Time);
Show("slowest built-in scenario", $"{slowest.Time.TotalSeconds:0.00} s for the {slowest.Schedules:N0} schedules of {name}");
Show("stress, two workers", $"{Searches.StressSchedulesPerSecond(5 * round):N0} schedules/s");

// One round is thrown away, in which the code is still being compiled.
static double Median(Func<double> measure) => Enumerable.Range(0, Rounds + 1).Select(_ => measure()).ToList().Skip(1).Order().ElementAt(Rounds / 2);

static void Show(string what, string figure) => Console.WriteLine($"{what,-44}{figure}");
