namespace PmsActors.Scenarios;

/// <summary>
/// After each boot, every package must stand as the last operation to report on it left it. An operation that was cut
/// short may have happened or not, so whatever it meant to do is allowed too.
/// </summary>
internal sealed class Durable() : Invariant("durable")
{
    public override IEnumerable<Violation> Check(Evidence run)
    {
        if (run.Boots.IsEmpty)
            return [];
        var steps = run.Now.Transcript.Clients.Values.SelectMany(client => client.Results.From(0)).ToList();
        return run.Boots.Where(boot => !boot.Packages.CoreOnly).SelectMany(boot => Check(boot, steps.FindAll(step => step.Boot < boot.Number)));
    }

    private IEnumerable<Violation> Check(CompletedBoot boot, List<StepResult> steps)
    {
        var promises = steps.SelectMany(step => step.Promises.Select(standing => (Step: step, Standing: standing)));
        // These change packages without reporting on them.
        var unreported = steps.FindAll(step => step.Promises.IsEmpty
            && (step.State != StepState.Done || step.IsPending || step.Step.Intents.Any(intent => intent.Package is null)));
        var latest = promises.GroupBy(promise => promise.Standing.Package).Select(all => all.MaxBy(promise => (promise.Step.Boot, promise.Standing.Revision)));
        foreach (var (step, promised) in latest)
        {
            var setting = boot.Packages.Settings[promised.Package.Value];
            var intents = unreported.Where(other => other.Boot >= step.Boot).SelectMany(other => other.Step.Intents)
                .Where(intent => (intent.Package ?? promised.Package) == promised.Package).ToSeq();
            foreach (var user in promised.AllUsers.Where(boot.Packages.UserIds.Contains))
            {
                var (was, now) = (
                    promised.Users.Contains(user) ? promised.Version : null,
                    Evidence.IsInstalled(setting, user, boot.Packages) ? setting!.Version : (int?)null);
                if (was != now && !intents.Any(intent => Explains(intent, now, setting)))
                    yield return Lost(step, promised.Package, user, was, now);
            }
        }
    }

    private static bool Explains(Intent intent, int? version, PackageSetting? setting) => intent.Kind switch
    {
        IntentKind.Install => version is not null && (intent.Version ?? version) == version,
        IntentKind.Remove => version is null || setting!.IsSystem,
        _ => false,
    };

    private Violation Lost(StepResult step, PackageName package, UserId user, int? was, int? now) => (was, now) switch
    {
        (null, _) => Broken(
            "app-came-back",
            $"'{step.Step}' left {package} uninstalled for user {user}, but after the next boot v{now} is installed."),
        (_, null) => Broken("app-vanished", $"'{step.Step}' left {package} installed for user {user}, but after the next boot it is gone."),
        _ => Broken("version-changed", $"'{step.Step}' left {package} at v{was} for user {user}, but after the next boot it is at v{now}."),
    };
}
