using System.Text.RegularExpressions;

namespace PmsActors.Cluster.Tests;

/// <summary>A command pays for starting only what it uses.</summary>
public class LoadingTests : Site
{
    private const string Cluster = "Akka.Cluster|Akka.Remote|DotNetty|Npgsql", Database = "Akka.Persistence|linq2db|Sqlite";

    /// <summary>Runs the tool, and then names the assemblies that it loaded.</summary>
    public static async Task<int> Main(string[] arguments)
    {
        var exit = await Host.Pms.Run(arguments, new(TextWriter.Null, Console.Error));
        Console.WriteLine(string.Join(' ', AppDomain.CurrentDomain.GetAssemblies().Select(assembly => assembly.GetName().Name)));
        return exit;
    }

    [Theory]
    [InlineData("--help", $"{Cluster}|{Database}")]
    [InlineData("explore double-uninstall --journal none", $"{Cluster}|{Database}")]
    [InlineData("stress --schedules 5 --seed 3 --journal none", $"{Cluster}|{Database}")]
    [InlineData("explore double-uninstall", Cluster)]
    public async Task A_command_loads_only_what_it_needs(string command, string unwanted)
    {
        var run = await StartAssembly(Path.GetFileName(typeof(LoadingTests).Assembly.Location), command.Split(' ')).Finish();

        Assert.Equal(0, run.Exit);
        Assert.Contains("System.CommandLine", run.Out);
        Assert.DoesNotMatch(new Regex(unwanted, RegexOptions.IgnoreCase), run.Out);
    }
}
