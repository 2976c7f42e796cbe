namespace PmsActors.Scenarios;

/// <summary>
/// Looks for an order of running the clients' steps one at a time in which the package commands print the same and the
/// same packages remain. Queries and launches are run but not compared: they may see an operation half done by design.
/// </summary>
internal sealed class Serializable(Runner runner, Stage stage, Seq<Script> scripts)
{
    public const string Name = "serializable";

    private readonly Dictionary<(Seq<StepOutcome>, Seq<PackageChange>), Violation?> verdicts = [];

    /// <summary>Says why the check is not made, when there are too many orders.</summary>
    public Violation? Refusal { get; } = OrdersOf(scripts) > BuiltIn.Search.SerialOrders
        ? new(Name, "too-many-orders", $"The steps have more than {BuiltIn.Search.SerialOrders} one-at-a-time orders.")
        : null;

    /// <summary>A step that was cut short has no counterpart in a run where each ends before the next begins.</summary>
    public Violation? Check(Seq<StepOutcome> steps, Seq<PackageChange> packages)
    {
        if (scripts.Count < 2 || Refusal is not null || steps.Any(step => step.State != StepState.Done))
            return null;
        if (!verdicts.TryGetValue((steps, packages), out var verdict))
            verdicts[(steps, packages)] = verdict = Search(steps, packages);
        return verdict;
    }

    private Violation? Search(Seq<StepOutcome> steps, Seq<PackageChange> packages)
    {
        var wanted = scripts.Select(script => steps.Where(step => step.Client == script.Client));
        var (taken, resultsMatch) = (new int[scripts.Count], false);
        return Continues(stage.Snapshot!) ? null
            : resultsMatch
                ? new(Name, "final-state", "Run one at a time, the commands can print what they did, but then they leave other packages installed.")
            : new(Name, "results", $"No order of running the commands one at a time prints this: {string.Join("; ", steps.Where(IsCompared).Select(Summary))}.");

        // An order is dropped at the first step that prints something else.
        bool Continues(Snapshot from)
        {
            for (var client = 0; client < scripts.Count; client++)
            {
                if (taken[client] == scripts[client].Steps.Count)
                    continue;
                var (result, after) = runner.RunAlone(from, scripts[client], taken[client]);
                if (after is null || (!result.Step.Intents.IsEmpty && !Matches(result, wanted[client][taken[client]])))
                    continue;
                taken[client]++;
                if (taken.Sum() < steps.Count ? Continues(after) : Ends())
                    return true;
                taken[client]--;
            }

            return false;
        }

        bool Ends()
        {
            resultsMatch = true;
            return runner.FinishAlone(stage) == packages;
        }
    }

    private bool IsCompared(StepOutcome step) =>
        scripts.Any(script => script.Steps.Any(other => other.Text == step.Command && !other.Intents.IsEmpty));

    private static bool Matches(StepResult result, StepOutcome wanted) =>
        (result.Stdout, result.Stderr, result.Exit) == (wanted.Stdout, wanted.Stderr, wanted.Exit);

    private static string Summary(StepOutcome step) => $"'{step.Command}' {(step.Headline is "" ? "nothing" : step.Headline)}";

    /// <summary>The multinomial coefficient of the scripts' lengths.</summary>
    private static double OrdersOf(Seq<Script> scripts)
    {
        var (orders, total) = (1.0, 0);
        foreach (var script in scripts)
            for (var step = 1; step <= script.Steps.Count; step++)
                orders = orders * ++total / step;
        return Math.Round(orders);
    }
}
