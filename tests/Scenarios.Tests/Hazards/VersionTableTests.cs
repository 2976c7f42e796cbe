using System.Text.RegularExpressions;
using static PmsActors.Scenarios.Tests.Hazards.Rows;

namespace PmsActors.Scenarios.Tests.Hazards;

/// <summary>Keeps the table that opens docs/hazards.md true. Each "no" in it rests on an exhaustive search.</summary>
public partial class VersionTableTests
{
    /// <summary>What each scenario's row is about: the cause of a violation, or else the ending itself.</summary>
    private static readonly Dictionary<string, Func<Outcome, bool>> Harms = new()
    {
        ["uninstall-during-install"] = Shows("added-but-gone"),
        ["uninstall-during-fresh-install"] = Shows("added-but-gone"),
        ["kept-setting-fools-post-install"] = Shows("added-but-gone"),
        ["grant-crash-brings-back-old-version"] = Crashes,
        ["grant-crash-in-fresh-install"] = Crashes,
        ["cleaner-erases-reinstall"] = Shows("external-files-erased"),
        ["cleaning-queued-after-reinstall"] = Shows("external-files-erased"),
        ["cleaner-erases-returning-user"] = Shows("external-files-erased"),
        ["split-removal-during-uninstall"] = outcome => Quiet(outcome) == "Success | Success | v1",
        ["move-during-uninstall"] = Crashes,
        ["silent-downgrade"] = outcome => Ends(outcome) == "v2",
        ["silent-downgrade-without-verifier"] = outcome => Ends(outcome) == "v2",
        ["double-uninstall"] = Shows("results"),
        ["freezer-thaws-too-early"] = Shows("started-unfrozen"),
        ["first-update-thaws-the-second"] = Shows("started-unfrozen"),
        ["update-kills-new-process"] = Shows("late-kill"),
        ["launch-during-update"] = Shows("late-kill"),
        ["dont-kill-update-never-answers"] = Shows("never-answered"),
        ["per-user-uninstall-is-forgotten"] = Shows("app-came-back"),
        ["kept-data-is-erased"] = Shows("data-erased"),
        ["power-cut-during-update"] = Shows("code-left"),
        ["power-cut-during-install"] = outcome => Ends(outcome) == "v1 for [0, 10]",
        ["power-cut-during-uninstall"] = outcome => Quiet(outcome).EndsWith("no files | v1", StringComparison.Ordinal),
        ["system-update-rolls-back"] = Shows("version-changed"),
        ["multi-package-fails-after-commit"] = outcome => outcome.Steps[0].Exit == 1 && outcome.Packages.ContainsKey(Maps),
        ["power-cut-splits-multi-package"] = outcome => outcome.Packages.ContainsKey(Searches.Notes) != outcome.Packages.ContainsKey(Maps),
        ["abandon-during-commit"] = outcome => Quiet(outcome) == "ABORTED | Success | v1",
        ["double-commit"] = Shows("never-answered"),
        ["block-comes-too-late"] = ProtectsNothing,
        ["admin-comes-too-late"] = ProtectsNothing,
        ["restriction-comes-too-late"] = ProtectsNothing,
        ["install-existing-during-uninstall"] = outcome => Printed(outcome.Steps[^1]) == "NullPointerException",
        ["install-existing-overtakes-removal"] = Shows("removed-but-installed"),
        ["container-death-stalls-installs"] = Shows("never-answered"),
        ["container-death-answers-twice"] = Shows("answered-twice"),
        ["move-stays-frozen"] = Shows("left-frozen"),
        ["spare-bind-crashes"] = Crashes,
        ["verified-copy-crashes"] = Crashes,
        ["installd-death-leaves-data"] = Shows("data-left"),
        ["installd-death-leaves-external-files"] = Shows("external-files-left"),
        ["installd-death-leaves-stage"] = Shows("stage-left"),
        ["installd-death-spoils-reinstall"] = Shows("data-unreadable"),
    };

    private const string Maps = "com.example.maps";

    public static TheoryData<string> Names => [.. BuiltIn.ScenarioNames];

    [GeneratedRegex(@"^\| [^|]+ \| `([-\w]+)` \| (yes|no|n/a) \| (yes|no|n/a) \|", RegexOptions.Multiline)]
    private static partial Regex Row { get; }

    private static MatchCollection Table => Row.Matches(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "hazards.md")));

    [Fact]
    public void The_table_has_one_row_for_each_scenario() => Assert.Equal(BuiltIn.ScenarioNames, Table.Select(row => row.Groups[1].Value).Order(StringComparer.Ordinal));

    [Theory]
    [MemberData(nameof(Names))]
    public void A_row_says_what_a_search_of_each_version_finds(string name)
    {
        var row = Table.Single(row => row.Groups[1].Value == name).Groups;

        Assert.Equal((Found(name, "7.1.1"), Found(name, "12")), (row[2].Value, row[3].Value));
    }

    private static string Found(string name, string android) => ScenarioReader.OnVersion(() => BuiltIn.Scenario(name, android)).Scenario is null ? "n/a"
        : Searches.OfBuiltIn(name, android).Any(outcome => Harms[name](outcome)) ? "yes"
        : "no";

    private static Func<Outcome, bool> Shows(string cause) => outcome => outcome.Violations.Any(violation => violation.Cause == cause);

    private static bool Crashes(Outcome outcome) => !outcome.Crashes.IsEmpty;

    private static bool ProtectsNothing(Outcome outcome) => Quiet(outcome) == "Success | ok | absent";
}
