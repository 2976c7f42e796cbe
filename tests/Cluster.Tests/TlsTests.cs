namespace PmsActors.Cluster.Tests;

public class TlsTests : Site
{
    [Fact]
    public async Task Only_a_worker_with_a_trusted_certificate_joins_and_the_others_do_no_harm()
    {
        using Authority ours = new(InFolder("ours")), theirs = new(InFolder("theirs"));
        var leader = Lead([.. Stress, .. ours.Issue("leader")]);
        var address = await leader.Address();

        // This one trusts the leader, so it is the leader that must refuse.
        var stranger = Start(["worker", "--join", address, "--wait", "8s", .. theirs.Issue("stranger", alsoTrusted: ours)]);
        var plain = Start("worker", "--join", address, "--wait", "8s");
        var persistent = Join(address, theirs.Issue("persistent", alsoTrusted: ours));
        await leader.Says("refused: its certificate 'CN=persistent' is not trusted: another authority signed it");
        persistent.Kill();
        AssertRefused("No leader answers", await stranger.Finish());
        AssertRefused("does not need TLS", await plain.Finish());
        var trusted = Join(address, ours.Issue("trusted"));

        await AssertEqualsStressAlone(leader);
        Assert.Equal(Schedules, (long)(await trusted.Finish()).Json["schedules"]);
        Assert.Single((await leader.Finish()).Error.Split('\n'), line => line.EndsWith("joined", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_worker_does_not_work_for_a_leader_that_it_does_not_trust()
    {
        using Authority ours = new(InFolder("ours")), theirs = new(InFolder("theirs"));
        var leader = Lead([.. Stress, .. theirs.Issue("leader", alsoTrusted: ours)]);

        var worker = Join(await leader.Address(), ours.Issue("worker"));

        AssertRefused("its certificate 'CN=leader' is not trusted", await worker.Finish());
    }

    [Fact]
    public async Task A_certificate_that_no_node_would_accept_is_refused_at_once()
    {
        using Authority ours = new(InFolder("ours")), theirs = new(InFolder("theirs"));
        var (good, other) = (ours.Issue("good"), ours.Issue("other"));

        AssertRefused("it has expired", await Listen(ours.Issue("old", daysLeft: -1)));
        AssertRefused("another authority signed it", await Listen([.. good[..5], theirs.Pem]));
        AssertRefused("Cannot read the certificate", await Listen([.. good[..2], .. other[2..]]));
        AssertRefused("Cannot read the certificate", await Listen([.. good[..5], InFolder("absent")]));
        AssertRefused("holds no certificate", await Listen([.. good[..5], good[3]]));
        AssertRefused("go together", await Listen(good[..4]));

        static Task<Finished> Listen(string[] tls) => Tool.Here([.. Stress, "--listen", "0", "--journal", "none", .. tls]);
    }

    private static void AssertRefused(string cause, Finished refused)
    {
        Assert.Contains(cause, refused.Error);
        Assert.Equal((2, ""), (refused.Exit, refused.Out));
    }
}
