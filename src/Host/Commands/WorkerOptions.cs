using System.CommandLine;
using PmsActors.Host.Cluster;

namespace PmsActors.Host;

/// <summary>The options that say whom a worker works for, and with what.</summary>
internal sealed class WorkerOptions
{
    private readonly Option<string> join = new("--join") { Description = "The leader's address, as in its --listen.", HelpName = "HOST:PORT", Required = true };
    private readonly Option<string?> bind = new("--bind") { Description = "Where the other nodes reach this one. A free port on loopback by default.", HelpName = "HOST:PORT" };
    private readonly Option<int?> workers = BudgetOptions.WorkersOption();
    private readonly Option<string> wait = new("--wait")
    {
        Description = "How long to wait for a leader that does not answer.",
        HelpName = "TIME",
        DefaultValueFactory = _ => "30s",
    };
    private readonly TlsOptions tlsOptions = new();

    public IEnumerable<Symbol> Symbols => [join, bind, workers, wait, .. tlsOptions.Symbols];

    public Worker Read(Request request)
    {
        var leader = Endpoint.Parse(join.Name, request.Value(join)!);
        var own = request.Value(bind) is { } text ? Endpoint.Parse(bind.Name, text) : Endpoint.Loopback;
        var station = new Station(own, tlsOptions.Read(request, leader, own));
        if (leader.Port == 0)
            throw new BadInputException("--join needs the port that the leader printed, and 0 is none.");
        if (own.IsLoopback && !leader.IsLoopback)
            throw new BadInputException(
                $"The nodes at {leader.Host} cannot reach a worker on loopback. Give this machine's address, as in --bind HOST:0.");
        var patience = BudgetOptions.Duration(wait.Name, request.Value(wait))!.Value;
        return new(station, leader, BudgetOptions.Threads(request.Value(workers), fewest: 1), patience, request.Terminal.Complain);
    }
}
