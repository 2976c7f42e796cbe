using PmsActors.Scenarios.Hocon;

namespace PmsActors.Scenarios;

/// <summary>Turns HOCON into a <see cref="Scenario"/>. Whatever is wrong with it is a <see cref="BadInputException"/>, before anything runs.</summary>
internal sealed class ScenarioReader(DeviceSpec device)
{
    private const int MostClients = 64;

    private readonly StepReader steps = new(device);

    /// <param name="reference">A file, or the name of a built-in scenario.</param>
    /// <param name="android">The version to use in place of the scenario's.</param>
    public static Scenario Load(string reference, string? android = null)
    {
        if (!File.Exists(reference) && BuiltIn.ScenarioNames.Contains(reference))
            return BuiltIn.Scenario(reference, android);
        if (!Path.Exists(reference))
            throw new BadInputException(
                $"{Excerpt.Quoted(reference)} is neither a file nor a built-in scenario.{Spelling.Hint(reference, BuiltIn.ScenarioNames)}");
        return Read(HoconReader.ReadFile(reference), Path.GetFileNameWithoutExtension(reference), android);
    }

    /// <summary>Reads a scenario for one version, or says why it means nothing there. Any other mistake is still thrown.</summary>
    public static (Scenario? Scenario, string? Refusal) OnVersion(Func<Scenario> read)
    {
        try
        {
            return (read(), null);
        }
        catch (BadInputException mistake) when (mistake.IsForOtherVersion)
        {
            return (null, mistake.Message);
        }
    }

    public static Scenario FromText(string text, string name = "scenario") => Read(HoconReader.ReadText(text, name), name, android: null);

    public static Scenario Read(HoconObject root, string name, string? android)
    {
        var scenario = root.AsSection("").Only("title", "about", "device", "apks", "setup", "clients", "finally", "expect", "explains");
        var device = DeviceReader.Read(scenario, android);
        var reader = new ScenarioReader(device);
        var violations = reader.ForVersion(scenario.Child("expect").Only("violations")["violations"], "expect.violations")?.AsList("expect.violations") ?? [];
        return new()
        {
            Name = name,
            Title = scenario.Text("title"),
            About = scenario.Text("about") is { } about ? string.Join('\n', about.Trim().Split('\n').Select(line => line.Trim())) : null,
            Device = device,
            Setup = reader.Steps(scenario.List("setup"), "setup"),
            Clients = reader.Clients(scenario.Child("clients")),
            Finally = reader.Steps(scenario.List("finally"), "finally"),
            ExpectedViolations = violations.Select(invariant => invariant.AsOneOf("invariant", Invariants.Names)).ToSeq(),
            Explains = reader.ForVersion(scenario["explains"], "explains")?.AsList("explains").Select(cause => cause.AsText("explains")).ToSeq()
                ?? [],
        };
    }

    private Seq<ScenarioClient> Clients(Section clients) => clients.Fields.Count > MostClients
        ? throw new BadInputException(clients.Fields[MostClients].Origin, $"A scenario can have at most {MostClients} clients.")
        : clients.Fields.Select(client => new ScenarioClient(ClientName(client), Steps(clients.List(client.Key), $"clients.{client.Key}"))).ToSeq();

    public static bool IsClientName(string name) =>
        name is not (Script.Setup or Script.Finally) and { Length: > 0 and <= 64 } && name != Ticket.Boot.Client && !name.Any(char.IsControl);

    private static string ClientName(HoconField client) => IsClientName(client.Key)
        ? client.Key
        : throw new BadInputException(
            client.Origin,
            $"{Excerpt.Quoted(client.Key)} cannot name a client. Use up to 64 printable characters, other than setup, finally and boot.");

    private Seq<ScenarioStep> Steps(IReadOnlyList<HoconValue> items, string path) => items.Select(item => Step(item, path)).ToSeq();

    private ScenarioStep Step(HoconValue item, string path)
    {
        if (item is not HoconObject)
            return new(Checked(item, path));
        var step = item.AsSection(path).Only("run", "stdout", "stderr", "exit");
        return new(
            Checked(step["run"] ?? throw new BadInputException(item.Origin, "A step needs 'run', its command line."), "run"),
            ForVersion(step["stdout"], "stdout")?.AsText("stdout"),
            ForVersion(step["stderr"], "stderr")?.AsText("stderr"),
            ForVersion(step["exit"], "exit")?.AsNumber("exit"));
    }

    private string Checked(HoconValue line, string path)
    {
        try
        {
            return steps.Read(line.AsText(path)).Text;
        }
        catch (StepException mistake)
        {
            var hint = mistake.Word is { } word ? Spelling.Hint(word, mistake.Known) : "";
            throw new BadInputException(line.Origin, mistake.Message + hint) { IsForOtherVersion = mistake.IsForOtherVersion };
        }
    }

    private HoconValue? ForVersion(HoconValue? value, string path) =>
        value is HoconObject ? value.AsSection(path).Only([.. BuiltIn.AndroidVersions])[device.Android] : value;
}
