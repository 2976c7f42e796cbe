namespace PmsActors.Conformance.Tests;

/// <summary>What Android 7.1.1 does that no command prints, and that only the timeline shows.</summary>
public class TimelineTests
{
    private const string Apks = """
        apks {
          notes { package = com.example.notes, shared-user = com.example.suite, uses-permissions = [android.permission.INTERNET] }
          maps { package = com.example.maps, shared-user = com.example.suite }
        }
        """;

    [Fact]
    public void An_install_passes_through_the_handler_as_a_chain_of_messages() => Assert.Equal(
        ["INIT_COPY", "MCS_BOUND", "processPendingInstall", "POST_INSTALL", "sendPackageBroadcast", "MCS_UNBIND"],
        NamesAt("PackageHandler", Run("pm install notes")));

    [Fact]
    public void The_handler_reconnects_four_times_and_then_gives_up() => Assert.Equal(
        ["MCS_RECONNECT", "MCS_RECONNECT", "MCS_RECONNECT", "MCS_RECONNECT", "MCS_GIVE_UP"],
        NamesAt("PackageHandler", Run("sim fail container 4", "pm install notes")).Where(name => name is "MCS_RECONNECT" or "MCS_GIVE_UP"));

    [Fact]
    public void An_uninstall_has_installd_destroy_data_then_profiles_then_code_then_dex_files()
    {
        var lines = Run("pm install notes", "pm uninstall com.example.notes")
            .SkipWhile(delivery => delivery.Message != "deletePackageX")
            .Where(delivery => delivery.Receiver == "installd" && delivery.Fields.TryGetProperty("line", out _))
            .Select(delivery => delivery.Fields.GetProperty("line").GetString());

        Assert.Collection(
            lines,
            line => Assert.Matches(@"^destroy_app_data ! com\.example\.notes 0 3 \d+$", line),
            line => Assert.Equal("destroy_app_profiles com.example.notes", line),
            line => Assert.Equal("rmpackagedir /data/app/com.example.notes-1", line),
            line => Assert.Equal("rmdex /data/app/com.example.notes-1/base.apk arm64", line));
    }

    [Theory]
    [InlineData("com.example.notes", 1)]
    [InlineData("com.example.maps", 0)]
    public void Leaving_a_shared_user_kills_only_when_that_takes_a_group_away(string leaver, int kills) => Assert.Equal(
        kills,
        NamesAt("PackageHandler", Run("pm install notes", "pm install maps", $"pm uninstall {leaver}")).Count(name => name == "killApplication"));

    private static IEnumerable<string> NamesAt(string receiver, IEnumerable<Delivery> deliveries) =>
        deliveries.Where(delivery => delivery.Receiver == receiver && !delivery.Detail).Select(delivery => delivery.Message);

    private static IReadOnlyList<Delivery> Run(params string[] steps) => OneRun.Of(Apks, steps).Deliveries;
}
