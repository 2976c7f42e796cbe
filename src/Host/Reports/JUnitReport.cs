using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace PmsActors.Host;

/// <summary>JUnit's XML: a suite for each search and a test for each outcome, which fails when it makes the command fail.</summary>
internal static class JUnitReport
{
    public static void Write(Stream output, IReadOnlyList<OutcomeGroup> groups)
    {
        using var xml = XmlWriter.Create(output, new() { Indent = true, Encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false) });
        new XElement("testsuites", new XAttribute("name", "pms"), Totals(groups), groups.Select(Suite)).Save(xml);
    }

    private static XAttribute[] Totals(params IReadOnlyList<OutcomeGroup> groups) =>
    [
        new("tests", groups.Sum(group => Math.Max(1, group.Outcomes.Count))),
        new("failures", groups.Sum(group => group.Outcomes.Count(outcome => outcome.Fails))),
        new("errors", 0),
        new("time", $"{groups.Sum(group => group.Time.TotalSeconds):0.000}"),
    ];

    /// <summary>A campaign that found nothing has one test all the same, because a CI takes an empty suite for a mistake.</summary>
    private static XElement Suite(OutcomeGroup group) => new(
        "testsuite",
        new XAttribute("name", Text(group.Name)),
        Totals(group),
        group.Outcomes.Select(outcome => Test(group, outcome.Name, Verdict(outcome))).DefaultIfEmpty(Test(group, "No invariant breaks", null)),
        new XElement("system-out", Text($"{group.Title}\n{group.Summary}")));

    private static XElement Test(OutcomeGroup group, string name, XElement? verdict) =>
        new("testcase", new XAttribute("classname", Text(group.Name)), new XAttribute("name", Text(name)), verdict);

    private static XElement Verdict(ReportedOutcome reported)
    {
        using var story = new StringWriter();
        var (terminal, outcome) = (new Terminal(story, story), reported.Outcome);
        new OutcomeView(terminal, reported.Scenario, "").Show(outcome, whole: true, verbose: true);
        foreach (var line in new[] { reported.Note, reported.Replay }.OfType<string>())
            terminal.WriteLine(line);
        if (!reported.Fails)
            return new("system-out", Text(story.ToString()));

        var (type, message) = outcome.Violations.OrderBy(violation => reported.Scenario.ExpectedViolations.Contains(violation.Invariant))
            .OrderByDescending(violation => $"{violation.Invariant}/{violation.Cause}" == reported.Name)
            .Select(violation => (violation.Invariant, violation.Message))
            .Prepend(("expectation", string.Join(' ', outcome.Unmet)))
            .FirstOrDefault(reason => reason.Item2 is not "", ("outcome", reported.Name));
        return new("failure", new XAttribute("type", Text(type)), new XAttribute("message", Text(message)), Text(story.ToString()));
    }

    /// <summary>XML cannot hold some characters even as references.</summary>
    private static string Text(string text) =>
        string.Concat(Terminal.Harmless(text).EnumerateRunes().Select(rune => rune.Value is 0xfffe or 0xffff ? $"\\u{rune.Value:x4}" : $"{rune}"));
}
