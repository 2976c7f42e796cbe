using System.Diagnostics;
using System.Globalization;
using PmsActors.Host.Cluster;

namespace PmsActors.Benchmarks;

/// <summary>Measures searches that are shared out, with the tool's own processes on loopback.</summary>
internal sealed class Clusters : IDisposable
{
    public const string Argument = "--cluster";

    private const string ThreeClients = """
        apks { v1 { package = com.example.notes }, v2 { package = com.example.notes, version = 2 } }
        setup = [ "pm install v1" ]
        clients { store = [ "pm install -r v2" ], owner = [ "pm uninstall com.example.notes" ], other = [ "pm install -r v1", "pm uninstall com.example.notes" ] }
        """;

    private const int WarmUpLines = 3, MeasuredLines = 6, WarmUpBatches = 5000, MeasuredBatches = 10_000;

    private static readonly string[] Stress = ["stress", "--seed", "1", "--for", "1h"], Explore = ["explore", "three.conf", "--for", "1h"];

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("pms-benchmark-");
    private readonly List<Process> started = [];

    public static async Task Measure(Action<string, string> show)
    {
        using var bench = new Clusters();
        await File.WriteAllTextAsync(Path.Join(bench.folder.FullName, "three.conf"), ThreeClients);

        await Compare("stress, worker processes", workers => bench.WithWorkers(Stress, workers));
        await Compare("exhaustive search, worker processes", workers => bench.WithWorkers(Explore, workers));
        await Compare("exhaustive search, threads", threads => bench.SchedulesPerSecond(bench.Start([.. Explore, "--workers", $"{threads}"])));
        var cost = await bench.LeadersCostPerBatch();
        show("the leader's processor time per batch", $"{cost.TotalMilliseconds:0.00} ms, so one core feeds an estimated {RemoteDesk.BatchTime / cost:N0} threads");

        async Task Compare(string what, Func<int, Task<double>> speed)
        {
            var (one, two) = (await speed(1), await speed(2));
            show(what, $"{one:N0} schedules/s with one and {two:N0} with two, {two / one:0.00} times");
        }
    }

    public void Dispose()
    {
        EndAll();
        folder.Delete(recursive: true);
    }

    /// <summary>Reads the rate from a search's progress lines, which come every 5 seconds, and then ends it.</summary>
    private async Task<double> SchedulesPerSecond(Process search)
    {
        var (first, clock) = (await Progress(WarmUpLines), Stopwatch.StartNew());
        var rate = (await Progress(MeasuredLines) - first) / clock.Elapsed.TotalSeconds;
        EndAll();
        return rate;

        async Task<long> Progress(int lines)
        {
            while (await search.StandardError.ReadLineAsync() is { } line)
                if (line.EndsWith("so far", StringComparison.Ordinal) && --lines == 0)
                    return long.Parse(line.Split(' ')[0], NumberStyles.AllowThousands, CultureInfo.InvariantCulture);
            throw new InvalidOperationException("The search ended before it was measured.");
        }
    }

    private void EndAll()
    {
        foreach (var process in started)
        {
            process.Kill();
            process.WaitForExit();
            process.Dispose();
        }

        started.Clear();
    }

    private async Task<double> WithWorkers(string[] search, int workers)
    {
        var (leader, address) = await Lead(search);
        for (var worker = 0; worker < workers; worker++)
            Start("worker", "--join", address, "--workers", "1");
        return await SchedulesPerSecond(leader);
    }

    /// <summary>A worker that hands in the same real result for every batch, at once, leaves the leader nothing but its own work.</summary>
    private async Task<TimeSpan> LeadersCostPerBatch()
    {
        var (leader, address) = await Lead(Stress);
        _ = leader.StandardError.ReadToEndAsync();
        var spent = TimeSpan.Zero;
        await new Worker(new(Endpoint.Loopback, Tls: null), Endpoint.Parse("", address), threads: 1, TimeSpan.FromMinutes(1), tell: _ => { }) { Work = Feign }.Run(CancellationToken.None);
        return spent / MeasuredBatches;

        void Feign(Job job, IReadOnlyList<IDesk> desks, CancellationToken stop)
        {
            const long Size = 1000;
            using var campaign = new Campaign(job.NewGenerator());
            var result = campaign.Hire(job.Seed, workers: 1)[0].Run(new(0, 0, Size, null, null), ran => ran < Size);
            var batch = desks[0].Exchange(null, Size);
            HandIn(WarmUpBatches);
            var before = leader.TotalProcessorTime;
            HandIn(MeasuredBatches);
            spent = leader.TotalProcessorTime - before;

            void HandIn(int batches)
            {
                for (; batches > 0; batches--)
                    batch = desks[0].Exchange(new(batch.Ticket, result), Size);
            }
        }
    }

    private async Task<(Process Leader, string Address)> Lead(string[] search)
    {
        var leader = Start([.. search, "--listen", "0", "--workers", "0"]);
        return (leader, (await leader.StandardError.ReadLineAsync()).Split(' ')[^1]);
    }

    private Process Start(params string[] arguments)
    {
        var start = new ProcessStartInfo(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", [Path.Join(AppContext.BaseDirectory, "pms.dll"), .. arguments])
        {
            WorkingDirectory = folder.FullName,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        started.Add(Process.Start(start));
        return started[^1];
    }
}
