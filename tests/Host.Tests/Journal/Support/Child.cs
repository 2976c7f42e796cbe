using System.Diagnostics;
using System.Globalization;
using PmsActors.Host.Journal;

namespace PmsActors.Host.Tests.Journal.Support;

/// <summary>This assembly as a process of its own, which uses a journal as it is told and can be killed.</summary>
internal sealed class Child : IDisposable
{
    private readonly Process process;

    public Child(string[] arguments, int? heapMegabytes = null)
    {
        var start = new ProcessStartInfo(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", [typeof(Child).Assembly.Location, .. arguments])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        if (heapMegabytes is { } limit)
            start.Environment["DOTNET_GCHeapHardLimit"] = $"{limit << 20:x}";
        process = Process.Start(start);
    }

    public static async Task Main(string[] arguments)
    {
        if (arguments is ["on-cue", .. var rest])
        {
            Pause();
            arguments = rest;
        }

        var reads = arguments[0] is "list" or "count" or "export";
        await using var journal = await (reads ? RunJournal.OpenForReading(arguments[1]) : RunJournal.OpenForWriting(arguments[1]));
        switch (arguments)
        {
            case ["store", _, var runs, var deliveries]:
                for (var run = 0; run < Number(runs); run++)
                    Console.WriteLine(await journal.StoreSample(Number(deliveries)));
                break;
            case ["store-with-pause", _]: await journal.Store(Runs.Header(), Runs.EventsWithPause(Pause), Runs.Footer(0)); break;
            case ["half-commit", var path]: HalfCommit(path); break;
            case ["list", _]: Console.WriteLine(await journal.List().CountAsync()); break;
            case ["count", _]: Console.WriteLine(await journal.Events(await journal.Resolve("last")).CountAsync()); break;
            case ["export", _, var file]: await journal.Export("last", file); break;
            case ["import", _, var file]: Console.WriteLine((await journal.Import(file)).Id); break;
            case ["delete", _]: await journal.Delete([await journal.Resolve("last")]); break;
            default: throw new ArgumentException($"Unknown command: {string.Join(' ', arguments)}");
        }
    }

    /// <summary>Starts the children, lets them all go at once, and gives the lines that they print.</summary>
    public static async Task<string[]> Together(int count, params string[] arguments)
    {
        var children = Enumerable.Range(0, count).Select(_ => new Child(["on-cue", .. arguments])).ToList();
        try
        {
            await Task.WhenAll(children.Select(child => child.ReadLine()));
            children.ForEach(child => child.process.StandardInput.WriteLine());
            return [.. (await Task.WhenAll(children.Select(child => child.Finish()))).SelectMany(lines => lines)];
        }
        finally
        {
            children.ForEach(child => child.Dispose());
        }
    }

    public async Task<string> ReadLine() =>
        await process.StandardOutput.ReadLineAsync() ?? throw new InvalidOperationException(await process.StandardError.ReadToEndAsync());

    public async Task<string[]> Finish()
    {
        var streams = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        Assert.True(process.ExitCode == 0 && streams[1] == "", streams[1]);
        return streams[0].Split(Environment.NewLine, StringSplitOptions.RemoveEmptyEntries);
    }

    /// <summary>Sends SIGKILL.</summary>
    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }

    /// <summary>With a cache this small, the changes reach the file long before their commit.</summary>
    private static void HalfCommit(string path)
    {
        using var connection = JournalFixture.Connect(path, "PRAGMA cache_size = 1; BEGIN; UPDATE journal SET message = zeroblob(4000)");
        Pause();
    }

    private static void Pause()
    {
        Console.WriteLine("paused");
        Console.ReadLine();
    }

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);
}
