using System.CommandLine;

namespace PmsActors.Host;

internal sealed class StressVerb() : Verb("stress", "Runs generated installs, uninstalls and faults, and shrinks each kind of violation.", "stress --for 30s --save findings")
{
    private readonly Argument<string?> scenarioName = new("SCENARIO") { Description = "The device, APKs and setup to start from.", Arity = ArgumentArity.ZeroOrOne };
    private readonly Option<bool> noFaults = new("--no-faults") { Description = "Leave out power cuts, dying services and full disks." };
    private readonly Option<string?> saveOption = new("--save") { Description = "Write each finding to this folder as a scenario.", HelpName = "FOLDER" };
    private readonly BudgetOptions budgetOptions = new();
    private readonly ReportOptions reportOptions = new();

    protected override IEnumerable<Symbol> Symbols => [scenarioName, .. budgetOptions.Symbols, noFaults, saveOption, .. reportOptions.Symbols, Android, Json, Verbose, Journal];

    protected override async Task<ExitCode> Run(Request request)
    {
        var name = request.Value(scenarioName);
        var scenario = name is null ? BuiltIn.StressScenario(request.Value(Android)) : ScenarioReader.Load(name, request.Value(Android));
        var budget = budgetOptions.Read(request, defaultSeed: Random.Shared.Next());
        var generator = new Generator(scenario, varyDevice: name is null, faults: !request.Value(noFaults));
        var reports = reportOptions.Read(request, name, request.Value(Journal));
        var folder = request.Value(saveOption) is { } path ? UserFiles.Folder(path) : null;
        await using var archive = await Archive.Open(request.Value(Journal)!);
        using var campaign = new Campaign(generator);
        var result = request.Terminal.WithProgress("findings", progress => campaign.Run(budget with { Progress = progress }));

        var findings = new List<ReportedFinding>();
        foreach (var finding in result.Findings.OrderBy(finding => (IsNew(finding), finding.Scenario.Name)))
        {
            var run = archive.IsOff ? null : await archive.Store(Record(finding), "stress", budget.Seed);
            var file = folder is null ? null : UserFiles.WriteNew(folder, finding.Scenario.Name, ".conf", ScenarioWriter.Write(finding.Scenario));
            findings.Add(new(finding, IsNew(finding), run, archive.ReplayCommand(run), file));
        }

        if (request.Value(Json))
            request.Terminal.WriteJson(Describe(result, findings, scenario, budget));
        else
            new StressView(request.Terminal, request.Value(Verbose)).Show(result, findings, budget.Seed);
        foreach (var (stage, _) in result.Windows.Where(window => window.Hits == 0))
            request.Terminal.Complain($"Warning: no uninstall landed in the stage '{stage}'. Give the campaign more schedules.");
        await reports.Write(OutcomeGroup.Of(scenario, result, findings, budget.Seed, Record));
        archive.ThrowIfFailed();
        return ExitFor(findings.Exists(finding => finding.IsNew));

        Recording Record(Finding finding) => Recorder.Repeat(campaign.Runner, Plan.Of(finding.Scenario), finding.Schedule, finding.Outcome);

        bool IsNew(Finding finding) => finding.ExplainedBy is null && !scenario.ExpectedViolations.Contains(finding.Violation.Invariant);
    }

    private static object Describe(StressResult result, List<ReportedFinding> findings, Scenario scenario, Budget budget) => new
    {
        search = Coverage.Sampled,
        result.Schedules,
        result.Deliveries,
        seconds = result.Time.TotalSeconds,
        android = scenario.Device.Android,
        budget.Seed,
        result.Rechecked,
        outcomes = findings.Select(each => new
        {
            each.Finding.Count,
            each.Run,
            each.Finding.Violation.Invariant,
            each.Finding.Violation.Cause,
            known = !each.IsNew,
            each.Finding.ExplainedBy,
            each.File,
            each.Finding.Outcome,
        }),
        windows = result.Windows.ToDictionary(window => window.Stage, window => window.Hits),
    };
}
