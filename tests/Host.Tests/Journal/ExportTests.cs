using System.Text;
using PmsActors.Host.Journal;
using PmsActors.Host.Tests.Journal.Support;
using PmsActors.Scenarios;

namespace PmsActors.Host.Tests.Journal;

public class ExportTests : JournalFixture
{
    private static readonly RunSummary Sample = new("0123abcd", Runs.Header(), Runs.Footer(2));

    private string Output => InFolder("прогон 1;.jsonl");

    [Fact]
    public async Task Format_1_is_spelled_like_this()
    {
        await Write(Sample with { Header = Sample.Header with { Title = "Гонка", Seed = 7 } }, Runs.Events(1));

        Assert.Equal("""
            {"kind":"header","run":"0123abcd","format":1,"model":"0.1.0","name":"race","title":"Гонка","android":"7.1.1","seed":7,"source":"run","created":"2026-03-04T05:06:07.1234567+05:30","scenario":{"setup":["pm install notes-v1"]}}
            {"kind":"delivery","step":1,"time":10,"sender":"PackageHandler","receiver":"Installd","message":"CREATE_APP_DATA","detail":false,"fields":{"package":"com.example.notes","inode":1}}
            {"kind":"footer","events":1,"fingerprint":"f00d","deliveries":2,"violations":["broadcast-order","durable"],"outcome":{"crashes":[]}}

            """, File.ReadAllText(Output));
    }

    [Fact]
    public async Task Awkward_values_come_back_the_same()
    {
        string[] fields = ["{\r\n  \"a\": \"x\\ny\u2028\"\n}", "123456789012345678901234567890.10", "null", $"\"{new string('é', 300_000)}\""];
        List<RunEvent> events = [.. fields.Select(text => Runs.Event(1) with { Sender = "a\n\"\0", Fields = Runs.Json(text) }), .. Runs.Events(2000)];
        await Write(Sample, events);

        using var export = RunExport.Open(Output);

        Runs.AssertSame(Sample, export.Run);
        Runs.AssertSame(events, export.Events());
    }

    [Fact]
    public async Task A_byte_order_mark_blank_lines_and_Windows_line_ends_do_no_harm()
    {
        await Write(Sample, Runs.Events(2));
        File.WriteAllText(Output, string.Join("\r\n\r\n", File.ReadAllLines(Output)), Encoding.UTF8);

        using var export = RunExport.Open(Output);

        Runs.AssertSame(Runs.Events(2), export.Events());
    }

    [Fact]
    public async Task A_file_cut_anywhere_is_refused_at_the_cut()
    {
        await Write(Sample, Runs.Events(2));
        var whole = File.ReadAllBytes(Output);

        for (var length = 0; length < whole.Length - 1; length++)
        {
            File.WriteAllBytes(Output, whole[..length]);
            var soundLines = whole.AsSpan(0, length + 1).Count((byte)'\n');
            Assert.Equal(new Origin(Output, soundLines + 1, 1), Refusal().Origin);
        }
    }

    [Theory]
    [InlineData("\"format\":1", "\"format\":2", 1, "the run is in format 2, but this release reads up to format 1; upgrade pms")]
    [InlineData("0123abcd", "last", 1, "the line has a malformed \"run\"")]
    [InlineData("\"step\":2", "\"step\":\"two\"", 3, "the line has a malformed \"step\"")]
    [InlineData("\"time\":20,", "", 3, "the line has no \"time\"")]
    [InlineData("\"Installd\"", "\"\\ud800\"", 2, "the line has a malformed \"receiver\"")]
    [InlineData("\"delivery\"", "\"parcel\"", 2, "the line is of an unknown kind")]
    [InlineData("\n", "\n[]\n", 2, "the line is not a JSON object")]
    public async Task A_malformed_line_is_refused_by_its_number(string sound, string damaged, int line, string cause)
    {
        await Write(Sample, Runs.Events(2));
        File.WriteAllText(Output, File.ReadAllText(Output).Replace(sound, damaged, StringComparison.Ordinal));

        Assert.Equal($"{Output}:{line}:1: {cause}", Refusal().Message);
    }

    [Theory]
    [InlineData(new[] { 1, 2, 3 }, 1, "an exported run must begin with its header")]
    [InlineData(new[] { 0, 1, 0, 1, 2, 3 }, 3, "a second header; a file holds one run")]
    [InlineData(new[] { 0, 2, 3 }, 3, "the run has 2 deliveries, but the file holds 1")]
    [InlineData(new[] { 0, 1, 2, 3, 0 }, 5, "the run has ended, but the file goes on")]
    public async Task A_lost_or_misplaced_line_is_noticed(int[] order, int line, string cause)
    {
        await Write(Sample, Runs.Events(2));
        var lines = File.ReadAllLines(Output);
        File.WriteAllLines(Output, order.Select(index => lines[index]));

        Assert.Equal($"{Output}:{line}:1: {cause}", Refusal().Message);
    }

    [Fact]
    public async Task A_failed_export_leaves_the_old_file_and_no_draft()
    {
        File.WriteAllText(Output, "old");

        await Assert.ThrowsAsync<JournalException>(() => Write(Sample, Runs.EventsWithPause(() => throw new JournalException("j", "is damaged"))));

        Assert.Equal("old", File.ReadAllText(Output));
        Assert.Single(FileNames());
    }

    [Fact]
    public async Task An_export_never_replaces_a_journal()
    {
        await using var journal = await RunJournal.OpenForWriting(Target);
        var id = await journal.StoreSample();
        File.CreateSymbolicLink(Output, Target);

        await Assert.ThrowsAsync<BadInputException>(() => journal.Export(id, Target));
        await Assert.ThrowsAsync<BadInputException>(() => journal.Export(id, Output));

        await journal.AssertHoldsSample(id);
    }

    [Fact]
    public async Task An_export_replaces_any_other_file()
    {
        await using var journal = await RunJournal.OpenForWriting(Target);
        var id = await journal.StoreSample();
        File.WriteAllText(Output, "Something older.");

        await journal.Export(id, Output);

        using var export = RunExport.Open(Output);
        Assert.Equal(id, export.Run.Id);
    }

    [Theory]
    [InlineData("", "it is a folder")]
    [InlineData("absent/run.jsonl", "its folder does not exist")]
    [InlineData("a\0b", "not a usable file name")]
    public async Task A_path_that_cannot_be_a_file_is_bad_input(string name, string cause)
    {
        var writing = await Assert.ThrowsAsync<BadInputException>(() => RunExport.Write(InFolder(name), Sample, AsyncEnumerable.Empty<RunEvent>()));
        var reading = Assert.Throws<BadInputException>(() => RunExport.Open(InFolder(name)));

        Assert.Contains(cause, writing.Message);
        Assert.Contains(cause, reading.Message);
        Assert.Empty(FileNames());
    }

    private Task Write(RunSummary run, IEnumerable<RunEvent> events) => RunExport.Write(Output, run, events.ToAsyncEnumerable());

    private BadInputException Refusal() => Assert.Throws<BadInputException>(() => RunExport.Open(Output));
}
