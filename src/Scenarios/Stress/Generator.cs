namespace PmsActors.Scenarios;

/// <summary>What one seed drew.</summary>
/// <param name="Start">One of the generator's starting points.</param>
internal sealed record Generated(int Start, Seq<(string Client, Seq<string> Steps)> Clients);

/// <summary>
/// Draws small scenarios around an install and an uninstall of one package. Each seed first draws which operations it
/// will use at all, because a few of them meet each other more often than many do.
/// </summary>
internal sealed class Generator
{
    private const int MostClients = 3, MostFurtherOperations = 4;

    private static readonly Seq<string> ClientNames = ["store", "owner", "third"];

    private readonly Seq<App> apps;
    private readonly Seq<Operation> installs, operations;

    /// <param name="varyDevice">Whether to try other users, verifiers and storage than the scenario's.</param>
    public Generator(Scenario scenario, bool varyDevice, bool faults)
    {
        apps = App.In(scenario.Device);
        if (apps.IsEmpty)
            throw new BadInputException($"The scenario {scenario.Name} has no APK to install, so there is nothing to stress.");
        installs = Operations.Installs.Where(operation => operation.Suits(scenario.Device.Android));
        operations = Operations.All.Where(operation => (faults || !operation.IsFault) && operation.Suits(scenario.Device.Android));
        Starts = (from device in varyDevice ? Variations(scenario.Device, faults) : [scenario.Device]
                  from setup in Setups(scenario)
                  select scenario with { Device = device, Setup = setup, Clients = [], Finally = [], About = null, Explains = [] }).ToSeq();
    }

    /// <summary>The devices and setups to start from. They are few, so that each is booted only once.</summary>
    public Seq<Scenario> Starts { get; }

    public Generated Draw(Dice dice)
    {
        var start = dice.Below(Starts.Count);
        var (device, main, other) = (Starts[start].Device, dice.OneIn(4) ? dice.Pick(apps) : apps[0], dice.Pick(apps));
        var steps = new Seq<string>[MostClients];
        steps[0] = Pick(installs, dice).Steps(new(dice, device, main));
        steps[1] = Operations.Uninstall.Steps(new(dice, device, main));

        var mix = operations.Where(_ => dice.OneIn(3)).Including(Operations.Update);
        for (var left = dice.Between(0, MostFurtherOperations); left > 0; left--)
        {
            var (client, more) = (dice.Below(MostClients), Pick(mix, dice).Steps(new(dice, device, dice.OneIn(5) ? other : main)));
            steps[client] = dice.OneIn(3) ? [.. more, .. steps[client]] : [.. steps[client], .. more];
        }

        return new(start, ClientNames.Zip(steps).Where(client => !client.Second.IsEmpty).ToSeq());
    }

    public Scenario ScenarioOf(Generated drawn) =>
        Starts[drawn.Start] with { Clients = drawn.Clients.Select(client => new ScenarioClient(client.Client, client.Steps.Select(step => new ScenarioStep(step)))) };

    private static Seq<DeviceSpec> Variations(DeviceSpec device, bool faults) =>
    [
        device,
        device with { Users = [0, 10] },
        device with { Verifier = VerifierHabit.Allow },
        device with { SdCard = Release.Of(device.Android).Lacks(device with { SdCard = true }) is null, Verifier = faults ? VerifierHabit.Silent : VerifierHabit.None },
    ];

    /// <summary>The scenario's own setup, and, if it has none, the same with its apps installed and used.</summary>
    private Seq<Seq<ScenarioStep>> Setups(Scenario scenario)
    {
        if (!scenario.Setup.IsEmpty)
            return [scenario.Setup];
        var main = apps[0];
        var manifest = scenario.Device.Apks.Find(apk => apk.Name == main.Bases[0])!.File.Manifest!;
        var splits = main.Splits.Where(
            split => scenario.Device.Apks.Any(apk => apk.Name == split.Apk && apk.File.Manifest!.VersionCode == manifest.VersionCode));
        // These may fail on a user's own APKs, and that is no reason to stop.
        Seq<string> installed = [$"pm install -r {main.Bases[0]}"];
        Seq<string> used = [$"sim write /data/data/{main.Name}/files/diary", $"sim write /sdcard/Android/data/{main.Name}/files/photo"];
        Seq<string> withSplit = splits is [var first, ..] ? [$"adb install-multiple -r {main.Bases[0]} {first.Apk}"] : installed;
        return new Seq<string>[] { [], installed, [.. installed, .. used], withSplit }.Select(steps => steps.Select(step => new ScenarioStep(step, Stdout: "*"))).ToSeq();
    }

    private static Operation Pick(Seq<Operation> among, Dice dice)
    {
        var roll = dice.Below(among.Sum(operation => operation.Weight));
        return among.Find(operation => (roll -= operation.Weight) < 0)!;
    }
}
