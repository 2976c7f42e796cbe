using System.CommandLine;
using System.Net;
using PmsActors.Scenarios.Hocon;

namespace PmsActors.Host.Serve;

internal sealed class ServeVerb() : VisitVerb("serve", "Runs a device that 'adb connect' can reach, until Ctrl-C.", "serve --slow POST_INSTALL=5s")
{
    /// <summary>Outside the range that adb scans for emulators.</summary>
    private const int UsualPort = 5600;

    private readonly Option<int> port = new("--port") { Description = "The TCP port. 0 takes any that is free.", HelpName = "N", DefaultValueFactory = _ => UsualPort };
    private readonly Option<string?> address = new("--address")
    {
        Description = "The IP address to listen on, in place of 127.0.0.1. There is no authentication.",
        HelpName = "IP",
    };
    private readonly Option<string[]> slow = new("--slow")
    {
        Description = "Makes a step wait, 5s by default: POST_INSTALL, dexopt=2s, all=100ms. Can be repeated.",
        HelpName = "STEP[=TIME]",
    };
    private readonly Option<bool> legacy = new("--legacy") { Description = "Offer no 'cmd' feature, so that adb pushes each APK and calls pm." };
    private readonly Option<string?> quota = new("--quota") { Description = "The most that uploads may take in the temporary folder. 4GiB by default.", HelpName = "SIZE" };

    protected override IEnumerable<Symbol> Symbols => [ScenarioName, port, address, slow, legacy, quota, Seed, Android, Json, Journal];

    /// <summary>Null for an address that only this machine reaches.</summary>
    public static string? WarningFor(IPAddress address) => IPAddress.IsLoopback(address)
        ? null
        : $"Warning: there is no authentication. Whoever can reach {address} can use this device, pull what was pushed to it, and fill its journal.";

    protected override async Task<ExitCode> Run(Request request)
    {
        var (scenario, endPoint, terminal) = (Premises(request), EndPointOf(request), request.Terminal);
        var begins = new VisitBegins(request.Value(Seed), [.. (request.Value(slow) ?? []).Select(Stretch.Parse)]);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(request.Stop);
        using var termination = OnTermination(stop);
        using var uploads = new Uploads(QuotaOf(request));
        using var listener = Listener.Open(endPoint);
        await using var journal = await VisitJournal.Open(request.Value(Journal)!, scenario, "serve", begins.Seed);
        using var visit = new Visit(scenario, journal.Add);
        visit.Accept(begins, visit.Now);
        await journal.Commit();

        if (WarningFor(endPoint.Address) is { } warning)
            terminal.Complain(warning);
        (request.Value(Json) ? terminal.Error : terminal.Out).WriteLine($"listening on {listener.Address}");
        using var device = new ServedDevice(visit, journal, uploads);
        device.WentDown += () => listener.DropAll();
        var listening = listener.Serve(new Daemon(device, uploads, scenario.Device, request.Value(legacy)), terminal.Complain, stop.Token);
        try
        {
            await device.Run(stop.Token);
        }
        finally
        {
            await stop.CancelAsync();
            await listening;
        }

        await Conclude(request, visit, journal, scenario.Device, line => terminal.WriteLine(line));
        return ExitCode.AsExpected;
    }

    private IPEndPoint EndPointOf(Request request)
    {
        if (request.Value(port) is < IPEndPoint.MinPort or > IPEndPoint.MaxPort)
            throw new BadInputException($"--port takes a number from {IPEndPoint.MinPort} to {IPEndPoint.MaxPort}.");
        var text = request.Value(address) ?? $"{IPAddress.Loopback}";
        // The parser would take "0" for every address of the machine.
        return IPAddress.TryParse(text, out var parsed) && (text.Contains(':') || text == $"{parsed}")
            ? new(parsed, request.Value(port))
            : throw new BadInputException($"--address takes an IP address, and {Excerpt.Quoted(text)} is none.");
    }

    private long QuotaOf(Request request) => request.Value(quota) is not { } text ? ServeLimits.UsualQuota
        : Quantities.Bytes(text) is > 0 and var bytes ? bytes
        : throw new BadInputException($"--quota takes a size such as 500MiB, and {Excerpt.Quoted(text)} is none.");
}
