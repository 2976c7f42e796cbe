using System.Text.Json.Nodes;

// Each test is several busy processes already.
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace PmsActors.Cluster.Tests;

/// <summary>Gives each test a folder, and kills the processes that it leaves.</summary>
public abstract class Site : IDisposable
{
    internal const long Schedules = 1000;

    internal static readonly string[] Stress = ["stress", "--seed", "3", "--schedules", $"{Schedules}", "--json"];

    /// <summary>What one thread of one process makes of <see cref="Stress"/>.</summary>
    private static readonly Lazy<Task<Finished>> StressAlone = new(() => Alone(Stress));

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("pms-test-");
    private readonly List<Tool> started = [];

    /// <summary>PGPASSWORD, for the processes that are started from now on.</summary>
    internal string Password { get; set; }

    public void Dispose()
    {
        started.ForEach(tool => tool.Dispose());
        folder.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }

    internal static Task<Finished> Alone(params string[] search) => Tool.Here([.. search, "--workers", "1", "--journal", "none"]);

    internal static async Task AssertEqualsStressAlone(Tool leader) => Assert.Equal((await StressAlone.Value).Findings(), (await leader.Finish()).Findings());

    /// <summary>Waits until the journal's one campaign has more than so many schedules.</summary>
    internal static async Task<JsonNode> SavedBeyond(long schedules, string journal)
    {
        using var patience = new CancellationTokenSource(Tool.Patience);
        while (true)
        {
            var listed = await Tool.Here(["journal", "campaigns", "--json", "--journal", journal]);
            if (listed.Exit == 0 && listed.Json["campaigns"].AsArray() is [var campaign] && (long)campaign["schedules"] > schedules)
                return campaign;
            await Task.Delay(500, patience.Token);
        }
    }

    internal string InFolder(string name) => Path.Join(folder.FullName, name);

    internal Tool Start(params string[] arguments) => StartAssembly("pms.dll", arguments);

    internal Tool StartAssembly(string assembly, string[] arguments)
    {
        started.Add(new(assembly, folder.FullName, arguments, Password));
        return started[^1];
    }

    /// <summary>The leader runs no schedules itself, so the search ends only through its workers.</summary>
    internal Tool Lead(string[] search, string journal = "none", string at = "127.0.0.1:0") => Start([.. search, "--listen", at, "--workers", "0", "--journal", journal]);

    internal Tool Join(string leader, params string[] options) => Start(["worker", "--join", leader, "--workers", "1", "--wait", "3m", "--json", .. options]);
}
