using System.Text.Json;
using PmsActors.Host.Journal;

namespace PmsActors.Host.Tests.Journal.Support;

/// <summary>Made-up runs, and records as text that can be compared.</summary>
internal static class Runs
{
    public static RunHeader Header(string name = "race") => new(
        "0.1.0", name, "Гонка 競争 🙂", "7.1.1", long.MinValue, "run",
        new DateTimeOffset(2026, 3, 4, 5, 6, 7, TimeSpan.FromHours(5.5)).AddTicks(1234567),
        Json("""{"setup":["pm install notes-v1"]}"""));

    public static RunEvent Event(int step) => new(
        step, step * 10L, "PackageHandler", "Installd", "CREATE_APP_DATA", step % 2 == 0,
        Json($$"""{"package":"com.example.notes","inode":{{step}}}"""));

    public static IEnumerable<RunEvent> Events(int count) => Enumerable.Range(1, count).Select(Event);

    public static RunFooter Footer(int deliveries) => new("f00d", deliveries, ["broadcast-order", "durable"], Json("""{"crashes":[]}"""));

    public static JsonElement Json(string text) => JsonElement.Parse(text);

    public static Task<string> StoreSample(this RunJournal journal, int deliveries = 3, string name = "race") =>
        journal.Store(Header(name), Events(deliveries), Footer(deliveries));

    /// <summary>Deliveries that do something just after the first batch has been committed.</summary>
    public static IEnumerable<RunEvent> EventsWithPause(Action pause) => Events(2 * RecordStore.BatchSize).Select(delivery =>
    {
        if (delivery.Step == RecordStore.BatchSize + 1)
            pause();
        return delivery;
    });

    public static Task<string[]> Ids(this RunJournal journal) => journal.List().Select(run => run.Id).ToArrayAsync().AsTask();

    /// <summary>Compares by reflection, so that a field that the format forgets is noticed.</summary>
    public static void AssertSame<T>(T expected, T actual) => Assert.Equal(JsonSerializer.Serialize(expected), JsonSerializer.Serialize(actual));

    public static async Task AssertHoldsSample(this RunJournal journal, string id, int deliveries = 3, string name = "race")
    {
        AssertSame(new RunSummary(id, Header(name), Footer(deliveries)), await journal.Find(id));
        AssertSame(Events(deliveries), await journal.Events(id).ToListAsync());
    }
}
