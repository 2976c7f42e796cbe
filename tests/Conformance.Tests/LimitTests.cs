namespace PmsActors.Conformance.Tests;

/// <summary>The limits of Android 7.1.1 that take too much text to reach in a scenario file.</summary>
public class LimitTests
{
    [Fact]
    public void A_uid_may_have_1024_sessions_open()
    {
        var steps = OneRun.Of("", [.. Enumerable.Repeat("pm install-create", 1025), "sim as root pm install-create"]).Outcome.Steps;

        Assert.All(steps.Take(1024), step => Assert.Equal(0, step.Exit));
        Assert.Equal("Error: java.lang.IllegalStateException: Too many active sessions for UID 2000", steps[1024].Headline);
        Assert.Equal(0, steps[1025].Exit);
    }

    [Theory]
    [InlineData(1024, "Success")]
    [InlineData(1025, "Failure: package a.b could not be compiled")]
    public void A_command_to_installd_may_have_1024_bytes(int length, string answer)
    {
        const string WithoutFilter = "dexopt /data/app/a.b-1/base.apk 50003 a.b arm64 1 /data/app/a.b-1/oat 2  ! !";
        var filter = new string('x', length - WithoutFilter.Length);

        var run = OneRun.Of("apks.app.package = a.b", ["pm install app", $"cmd package compile -f -m {filter} a.b"]);

        Assert.Equal(answer, run.Outcome.Steps[1].Headline);
    }
}
