using System.Diagnostics;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Threading.Channels;

namespace PmsActors.Cluster.Tests;

internal sealed record Finished(int Exit, string Out, string Error)
{
    public JsonNode Json => JsonNode.Parse(Out);

    /// <summary>What a search found, less what may differ between two runs of it.</summary>
    public string Findings(params string[] ignored)
    {
        Assert.True(Exit is 0 or 1 && Out != "", $"Exit {Exit}: {Error}");
        var result = Json.AsObject();
        foreach (var part in result["outcomes"].AsArray().Append(result))
            foreach (var field in ignored.Concat(["run", "seconds", "deliveries", "campaign"]))
                part.AsObject().Remove(field);
        return $"{result}";
    }
}

/// <summary>The tool as a process of its own.</summary>
internal sealed class Tool : IDisposable
{
    /// <summary>Only ends a test that would otherwise hang.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(4);

    private readonly Process process;
    private readonly Channel<string> unread = Channel.CreateUnbounded<string>();
    private readonly Task<string> output, error;

    public Tool(string assembly, string folder, string[] arguments, string password)
    {
        var start = new ProcessStartInfo(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", [Path.Join(AppContext.BaseDirectory, assembly), .. arguments])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["PGPASSWORD"] = password },
        };
        process = Process.Start(start);
        (output, error) = (process.StandardOutput.ReadToEndAsync(), ReadErrors());
    }

    /// <summary>Runs the tool in this process.</summary>
    public static async Task<Finished> Here(string[] arguments, CancellationToken stop = default)
    {
        using StringWriter output = new(), error = new();
        var exit = await Task.Run(() => Host.Pms.Run(arguments, new(output, TextWriter.Synchronized(error)), stop), CancellationToken.None).WaitAsync(Patience, CancellationToken.None);
        return new(exit, $"{output}", $"{error}");
    }

    /// <summary>Waits for the next line on stderr that matches, and gives the pattern's first group.</summary>
    public async Task<string> Says(string pattern)
    {
        using var patience = new CancellationTokenSource(Patience);
        await foreach (var line in unread.Reader.ReadAllAsync(patience.Token))
            if (Regex.Match(line, pattern) is { Success: true } match)
                return match.Groups[1].Value;
        throw new InvalidOperationException($"It ended without saying '{pattern}':\n{await error}");
    }

    public Task<string> Address() => Says("^listening on (.+)");

    public async Task<Finished> Finish()
    {
        await process.WaitForExitAsync().WaitAsync(Patience);
        return new(process.ExitCode, await output, await error);
    }

    public void Signal(string name)
    {
        Skip.If(OperatingSystem.IsWindows(), "It sends signals.");
        using var kill = Process.Start("sh", ["-c", $"kill -{name} {process.Id}"]);
        kill.WaitForExit();
    }

    public void Kill()
    {
        process.Kill();
        process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        process.Dispose();
    }

    private async Task<string> ReadErrors()
    {
        List<string> lines = [];
        while (await process.StandardError.ReadLineAsync() is { } line)
        {
            lines.Add(line);
            unread.Writer.TryWrite(line);
        }

        unread.Writer.Complete();
        return string.Join('\n', lines);
    }
}
