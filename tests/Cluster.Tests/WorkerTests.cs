using PmsActors.Host.Cluster;
using PmsActors.Scenarios;

namespace PmsActors.Cluster.Tests;

/// <summary>Whatever becomes of the workers, the result is that of one process.</summary>
public class WorkerTests : Site
{
    [Fact]
    public async Task A_late_joiner_takes_its_share()
    {
        var leader = Lead(Stress);
        var address = await leader.Address();
        await using var early = new HeldWorker(address, batchesFirst: 2);
        await early.Holding;

        var late = Join(address, "--bind", "localhost:0");
        await late.Says("^working");
        early.Release();

        await AssertEqualsStressAlone(leader);
        var (exit, share) = ((await late.Finish()).Exit, (long)(await late.Finish()).Json["schedules"]);
        Assert.Equal((0, Schedules), (exit, share + await early.Running));
        Assert.NotEqual(0, share);
    }

    [Fact]
    public async Task The_work_of_a_killed_worker_is_done_again()
    {
        var leader = Lead(Stress);
        var address = await leader.Address();
        var doomed = Join(address);
        await doomed.Says("^working");

        doomed.Kill();
        Join(address);

        await leader.Says("its work will be done again");
        await AssertEqualsStressAlone(leader);
    }

    [SkippableTheory]
    [InlineData("does not answer", "answers again|joined")]
    [InlineData("was given up", "joined")]
    public async Task A_paused_worker_goes_on_and_its_work_counts_once(string until, string then)
    {
        var leader = Lead(Stress);
        var worker = Join(await leader.Address());
        await worker.Says("^working");

        worker.Signal("STOP");
        await leader.Says(until);
        worker.Signal("CONT");

        await leader.Says(then);
        await AssertEqualsStressAlone(leader);
        Assert.Equal(0, (await worker.Finish()).Exit);
    }

    [SkippableFact]
    public async Task A_worker_that_is_told_to_stop_hands_in_its_work_and_leaves()
    {
        var leader = Lead(Stress);
        var address = await leader.Address();
        var first = Join(address);
        await first.Says("^working");

        first.Signal("TERM");
        await leader.Says("^worker .* left");
        var second = Join(address);

        await AssertEqualsStressAlone(leader);
        Assert.Equal(Schedules, (long)(await first.Finish()).Json["schedules"] + (long)(await second.Finish()).Json["schedules"]);
    }

    [Fact]
    public async Task A_leader_that_its_cluster_removes_founds_another()
    {
        var leader = Lead(Stress);
        var address = await leader.Address();
        await using var worker = new HeldWorker(address, batchesFirst: 1);
        await worker.Holding;

        await using (var member = new Node(new(Endpoint.Loopback, Tls: null), Worker.Role, distrusted: _ => { }))
        {
            var founder = member.AddressOf(Endpoint.Parse("", address));
            await member.Membership.JoinAsync(founder).WaitAsync(Tool.Patience);
            member.Membership.Down(founder);
            Assert.Equal(address, await leader.Address());
        }

        worker.Release();
        await AssertEqualsStressAlone(leader);
    }

    [Fact]
    public async Task An_exhaustive_search_has_the_same_outcomes_when_workers_share_it_and_one_is_killed()
    {
        string[] search = ["explore", "cleaning-queued-after-reinstall", "--for", "1h", "--json"];
        var leader = Lead(search);
        var address = await leader.Address();
        await using var held = new HeldWorker(address, batchesFirst: 1);
        await held.Holding;
        var doomed = Join(address);
        await doomed.Says("^working");

        doomed.Kill();
        Join(address);
        held.Release();

        var (alone, shared) = ((await Alone(search)).Json, (await leader.Finish()).Json);
        Assert.Equal("exhaustive", (string)shared["search"]);
        Assert.Equal(alone["outcomes"].AsArray().Select(each => $"{each}").Order(), shared["outcomes"].AsArray().Select(each => $"{each}").Order());
    }

    [Theory]
    [MemberData(nameof(AndroidVersions))]
    public async Task A_worker_gets_the_device_and_the_manifests_from_the_leader(string android)
    {
        foreach (var apk in Directory.GetFiles(Path.Join(AppContext.BaseDirectory, "apks")))
            File.Copy(apk, InFolder(Path.GetFileName(apk)));
        File.WriteAllText(InFolder("real.conf"), """
            device.users = [0, 10]
            apks { old.file = "notes-v1.apk", new.file = "notes-v2.apk" }
            setup = [ "pm install old" ]
            clients { store = [ "pm install -r new" ], owner = [ "pm uninstall com.example.notes" ] }
            """);
        string[] search = ["explore", InFolder("real.conf"), "--android", android, "--strategy", "pct", "--schedules", "500", "--json"];
        var alone = await Alone(search);
        var leader = Lead(search);
        var address = await leader.Address();

        Array.ForEach(Directory.GetFiles(InFolder("")), File.Delete);
        Join(address);

        Assert.Equal(alone.Findings(), (await leader.Finish()).Findings());
    }

    public static TheoryData<string> AndroidVersions => [.. BuiltIn.AndroidVersions];

    [Fact]
    public async Task A_setup_that_fails_on_a_worker_ends_the_search_as_it_does_in_one_process()
    {
        File.WriteAllText(InFolder("bad.conf"), """
            apks.notes { package = com.example.notes, min-sdk = 99 }
            apks.maps { package = com.example.maps }
            setup = [ "pm install notes" ]
            """);
        var leader = Lead(["stress", InFolder("bad.conf")]);

        Join(await leader.Address());

        var (alone, shared) = (await Alone("stress", InFolder("bad.conf")), await leader.Finish());
        Assert.Equal((1, 1), (alone.Exit, shared.Exit));
        Assert.EndsWith(alone.Error.TrimEnd().ReplaceLineEndings("\n"), shared.Error);
    }

    [Fact]
    public async Task A_worker_of_another_model_version_is_refused()
    {
        var leader = Lead(Stress);
        var worker = new Worker(new(Endpoint.Loopback, Tls: null), Endpoint.Parse("", await leader.Address()), threads: 1, Tool.Patience, tell: _ => { })
        {
            Release = Host.Release.Current with { Model = "0-other" },
        };

        var refusal = await Assert.ThrowsAsync<BadInputException>(() => worker.Run(CancellationToken.None));

        Assert.Matches($"model version {Recorder.ModelVersion}, and this worker .* model version 0-other", refusal.Message);
        Assert.Equal("0-other", await leader.Says("was refused: .* model version (.*)"));
    }

    [Fact]
    public async Task A_leader_needs_no_worker() => await AssertEqualsStressAlone(Start([.. Stress, "--listen", "0", "--workers", "2", "--journal", "none"]));
}
