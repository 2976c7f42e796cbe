using static PmsActors.Scenarios.Tests.Searches;

namespace PmsActors.Scenarios.Tests.Searching;

/// <summary>Checks the checks: each defect is planted in a scenario that shows nothing of the kind without it.</summary>
public class PlantedDefectTests
{
    private const string Update = """setup = ["pm install v1"], clients.store = ["pm install -r v2"]""";

    [Fact]
    public void A_missing_freeze_is_caught() => AssertCaught(
        "freezer-holds", Update + """, clients.launcher = ["sim launch com.example.notes"]""", Replacing<Freeze>(_ => new Pretend<Freezer>(Freezer.None)));

    [Fact]
    public void A_freezer_that_is_never_closed_is_caught() => AssertCaught("freezer-closes", Update, Replacing<Unfreeze>(_ => new Pretend<Done>(Done.Value)));

    [Fact]
    public void A_missing_install_lock_is_caught() => AssertCaught(
        "no-orphans",
        """
        device.users = [0, 10]
        setup = ["pm install --user 0 v1"]
        clients { owner = ["pm uninstall com.example.notes"], admin = ["sim install-existing com.example.notes 10"] }
        """,
        runtime =>
        {
            runtime.Spawn("InstallLock", member => new OpenDoor(member));
            runtime.Tamper = message => message is ReleaseLock && runtime["InstallLock"].Looper is OpenDoor { Inside: > 0 } door ? door.Leave() : message;
        });

    [Fact]
    public void A_lost_result_is_caught() => AssertCaught("answered-once", Update, Replacing<Result>(result => result.Cause.Client == "store" ? null : result));

    [Fact]
    public void A_lost_reply_is_caught() => AssertCaught("deadlock", Update, Replacing<Reply>(reply => reply.Value is Recommendation { Manifest.VersionCode: 2 } ? null : reply));

    [Fact]
    public void A_skipped_delete_is_caught() => AssertCaught("no-orphans", Update, Replacing<RemovePackageDir>(_ => new Ping()));

    [Fact]
    public void A_lost_broadcast_is_caught() => AssertCaught(
        "broadcast-order", Update, Replacing<SendPackageBroadcast>(send => send.Broadcast.Action == BroadcastAction.PackageAdded ? null : send));

    [Fact]
    public void An_update_that_wipes_the_data_is_caught() => AssertCaught(
        "no-data-loss",
        """setup = ["pm install v1", "sim write /data/data/com.example.notes/files/diary"], clients.store = ["pm install -r v2"]""",
        Replacing<ClearAppData>(clear => new DestroyAppData(clear.Data, 0, DataArea.None)));

    [Fact]
    public void A_skipped_write_is_caught() => AssertCaught(
        "durable",
        """
        device.users = [0, 10]
        setup = ["pm install v1"]
        clients.admin = ["pm uninstall --user 10 com.example.notes", "sleep 11", "adb reboot"]
        """,
        Replacing<SaveRestrictionsLater>(_ => new Pretend<Done>(Done.Value)));

    private static void AssertCaught(string invariant, string scenario, Action<Runtime> plant)
    {
        Assert.DoesNotContain(invariant, Exhaust(NotesApks + scenario).Broken());
        Assert.Contains(invariant, Exhaust(NotesApks + scenario, plant).Broken());
    }

    private static Action<Runtime> Replacing<T>(Func<T, object> replace) => runtime => runtime.Tamper = message => message is T hit ? replace(hit) : message;

    private sealed record Pretend<T>(T Answer) : Block<T>
    {
        public override T Run(Tables tables) => Answer;
    }

    /// <summary>A lock that lets everyone in, and so waits for no release.</summary>
    private sealed class OpenDoor(Member member) : Looper(member)
    {
        public int Inside { get; private set; }

        public object Leave()
        {
            Inside--;
            return null;
        }

        protected override Flow Handle(object message)
        {
            Inside++;
            return Answer(Done.Value);
        }
    }
}
