using System.CommandLine;
using PmsActors.Host.Cluster;

namespace PmsActors.Host;

internal sealed class WorkerVerb() : Verb("worker", "Lends this machine to a search that was started with --listen.", "worker --join 127.0.0.1:7600")
{
    private readonly Option<string> join = new("--join") { Description = "The leader's address, as in its --listen.", HelpName = "HOST:PORT", Required = true };
    private readonly Option<string?> bind = new("--bind") { Description = "Where the other nodes reach this one. A free port on loopback by default.", HelpName = "HOST:PORT" };
    private readonly Option<int?> workers = BudgetOptions.WorkersOption();
    private readonly Option<string> wait = new("--wait") { Description = "How long to wait for a leader that does not answer.", HelpName = "TIME", DefaultValueFactory = _ => "30s" };
    private readonly TlsOptions tlsOptions = new();

    protected override IEnumerable<Symbol> Symbols => [join, bind, workers, wait, .. tlsOptions.Symbols, Json];

    protected override async Task<ExitCode> Run(Request request)
    {
        var leader = Endpoint.Parse(join.Name, request.Value(join)!);
        var own = request.Value(bind) is { } text ? Endpoint.Parse(bind.Name, text) : Endpoint.Loopback;
        var station = new Station(own, tlsOptions.Read(request, leader, own));
        if (leader.Port == 0)
            throw new BadInputException("--join needs the port that the leader printed, and 0 is none.");
        if (own.IsLoopback && !leader.IsLoopback)
            throw new BadInputException($"The nodes at {leader.Host} cannot reach a worker on loopback. Give this machine's address, as in --bind HOST:0.");

        var worker = new Worker(station, leader, BudgetOptions.Threads(request.Value(workers), fewest: 1), BudgetOptions.Duration(wait.Name, request.Value(wait))!.Value, request.Terminal.Complain);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(request.Stop);
        using var termination = OnTermination(stop);
        var schedules = await worker.Run(stop.Token);
        request.Terminal.Report(request.Value(Json), new { schedules }, $"Ran {ExplorationView.Counted(schedules, "schedule")} for {leader}.");
        return ExitCode.AsExpected;
    }
}
