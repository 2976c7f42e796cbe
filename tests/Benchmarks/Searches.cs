using System.Diagnostics;
using System.Globalization;
using NamedApk = PmsActors.Actors.NamedApk;

namespace PmsActors.Benchmarks;

/// <summary>Measures real searches, with every invariant on.</summary>
internal static class Searches
{
    public const string MemoryArgument = "--peak-memory-of", ColdArgument = "--exhaust", RateArgument = "--rate";

    public static Scenario Headline { get; } = BuiltIn.Scenario("uninstall-during-install");

    public static Exploration Sample(Scenario scenario, Budget budget)
    {
        using var explorer = new Explorer(Plan.Of(scenario));
        return explorer.Explore(SearchStrategy.Pct, budget);
    }

    public static Exploration Exhaust(Scenario scenario)
    {
        using var explorer = new Explorer(Plan.Of(scenario));
        return explorer.Explore(SearchStrategy.Exhaustive, new());
    }

    public static double DeliveriesPerSecond(TimeSpan duration, int workers)
    {
        var result = Sample(Headline, new(For: duration, Workers: workers));
        return result.Deliveries / result.Time.TotalSeconds;
    }

    /// <summary>The headline scenario on a device where this many other apps were installed first.</summary>
    public static double MicrosecondsPerSchedule(int packages, TimeSpan duration)
    {
        var model = Headline.Device.Apks[0].File;
        var apks = Enumerable.Range(0, packages).Select(number => new NamedApk($"app{number}", model with { Manifest = model.Manifest! with { Package = new($"com.example.app{number}") } })).ToList();
        var crowded = Headline with
        {
            Device = Headline.Device with { Apks = [.. Headline.Device.Apks, .. apks] },
            Setup = [.. apks.Select(apk => new ScenarioStep($"pm install {apk.Name}")), .. Headline.Setup],
        };
        var result = Sample(crowded, new(For: duration));
        return result.Time.TotalMicroseconds / result.Schedules;
    }

    public static double StressSchedulesPerSecond(TimeSpan duration)
    {
        using var campaign = new Campaign(new Generator(BuiltIn.StressScenario(), varyDevice: true, faults: true));
        var result = campaign.Run(new(For: duration, Workers: 2));
        return result.Schedules / result.Time.TotalSeconds;
    }

    /// <summary>Peak memory and compilation belong to a process, so each figure of those comes from a fresh one.</summary>
    public static double InFreshProcess(params string[] arguments)
    {
        using var child = Process.Start(new ProcessStartInfo(Environment.ProcessPath!, arguments) { RedirectStandardOutput = true })!;
        return double.Parse(child.StandardOutput.ReadToEnd(), CultureInfo.InvariantCulture);
    }

    public static double PeakMegabytes(long schedules)
    {
        Sample(Headline, new(schedules, Workers: 2));
        return Process.GetCurrentProcess().PeakWorkingSet64 / 1e6;
    }
}
