namespace PmsActors.Host.Journal;

/// <summary>Keeps the runs that a journal did not take, as export files.</summary>
/// <param name="folders">Where to try, in order.</param>
internal sealed class Rescue(params string[] folders)
{
    private readonly List<string> files = [];
    private int lost;

    public async Task Keep(RunHeader header, IEnumerable<RunEvent> events, RunFooter footer)
    {
        var run = new RunSummary(RunId.Random(), header, footer);
        foreach (var file in folders.Select(folder => Path.Join(folder, $"pms-run-{run.Id}.jsonl")))
        {
            try
            {
                await RunExport.Write(file, run, events.ToAsyncEnumerable());
                files.Add(file);
                return;
            }
            catch (BadInputException)
            {
                // The next folder may be on a disk that has room.
            }
        }

        lost++;
    }

    /// <summary>The journal's failure, and what became of the runs.</summary>
    public JournalException Explain(JournalException failure) => failure.Adding(string.Join('\n', [
        .. files.Count > 0 ? files.Select(file => $"  {file}").Prepend("The runs that it did not take are in these files, for 'pms replay' or 'pms journal import':")
        : [],
        .. lost > 0 ? new[] { $"{lost} of the runs could not be written to a file either." } : [],
    ]));
}
