using System.CommandLine;

namespace PmsActors.Host;

internal sealed class WorkerVerb() : Verb("worker", "Lends this machine to a search that was started with --listen.", "worker --join 127.0.0.1:7600")
{
    private readonly WorkerOptions workerOptions = new();

    protected override IEnumerable<Symbol> Symbols => [.. workerOptions.Symbols, Json];

    protected override async Task<ExitCode> Run(Request request)
    {
        var worker = workerOptions.Read(request);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(request.Stop);
        using var termination = OnTermination(stop);
        var schedules = await worker.Run(stop.Token);
        request.Terminal.Report(request.Value(Json), new { schedules }, $"Ran {ExplorationView.Counted(schedules, "schedule")}.");
        return ExitCode.AsExpected;
    }
}
