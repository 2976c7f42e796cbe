using PmsActors.Scenarios;

namespace PmsActors.EndToEnd.Tests;

public sealed class ShellTests
{
    [Theory]
    [InlineData("""echo 'a'\''b' "c'"'"'d e\ f""", "a'b c'\"d e f")]
    [InlineData("false && echo no || echo $?; ! true; echo $?", "1\n1")]
    [InlineData("""export A="x  y"; B=$A; echo $B "$B" ${A}z""", "x y x  y x yz")]
    [InlineData("echo a > /sdcard/f; echo b >> /sdcard/f; cat < /sdcard/f | grep -vc a", "1")]
    [InlineData("cd /sdcard; touch a.apk b.apk c; echo *.apk *.no '*'; mv c d; cp d e; rm *.apk; echo ?x d* e*", "a.apk b.apk *.no *\n?x d e")]
    [InlineData("for p in $(pm list packages | grep -E 'android.(shell|settings)' | cut -d: -f2 | sort); do echo $p; done", "com.android.settings\ncom.android.shell")]
    [InlineData("if [ -d /data/app ]; then echo yes; else echo no; fi; until test -f /sdcard/f; do touch /sdcard/f; done; echo $?", "yes\n0")]
    [InlineData("sh -c 'echo in; exit 3; echo never'; echo $?; exec echo last; echo never", "in\n3\nlast")]
    [InlineData("ls /none 2>&1 | wc -l; pm list packages | head -2 | tail -n 1 | grep -c package:", "1\n1")]
    public void A_line_prints_the_same_in_a_scenario_and_in_a_visit(string line, string printed)
    {
        using var runner = new Runner("7.1.1");
        var plan = Plan.Of(new() { Name = "line", Finally = [new(line)] });
        using var visit = new Visit(Guest.Device(), null);

        Assert.Equal(printed + "\n", Recorder.Record(runner, plan, _ => Simulation.OldestFirst.Instance).Outcome.Steps[0].Stdout);
        Assert.Equal(printed + "\n", Guest.Types(visit, line).Heard);
    }

    [Theory]
    [InlineData("/bin/ls", "/bin/ls: not found")]
    [InlineData("cat /etc/passwd", "No such file or directory")]
    [InlineData("echo x > /data/system/packages.xml", "can't create /data/system/packages.xml: Permission denied")]
    [InlineData("echo 'open", "has no closing '")]
    [InlineData("sleep 1 &", "does not understand '&'")]
    [InlineData("grep -Z a", "grep: Unknown option Z")]
    [InlineData("sim fail everything 1", "Usage: sim fail")]
    [InlineData("adb shell \"'\"", "has no closing '")]
    [InlineData("a=aaaa; while a=$a$a; do :; done; false", "Argument list too long")]
    [InlineData("""x='sh -c "$x"'; sh -c "$x" """, "nested more than 32 deep")]
    [InlineData("logcat -v fancy", "Invalid parameter to -v: fancy")]
    public void A_mistake_ends_only_its_command(string line, string complaint)
    {
        using var visit = new Visit(Guest.Device(), null);

        var guest = Guest.Types(visit, line);

        Assert.Contains(complaint, guest.Heard);
        Assert.True(guest.Ending.Exit > 0);
    }

    [Fact]
    public void A_loop_that_never_waits_lets_others_run()
    {
        using var visit = new Visit(Guest.Device(), null);
        var spinner = Guest.Types(visit, "while ! [ -e /sdcard/stop ]; do :; done; echo stopped");

        Guest.Types(visit, "touch /sdcard/stop");
        Guest.Wait(visit, TimeSpan.FromSeconds(1));

        Assert.Equal("stopped\n", spinner.Heard);
    }
}
