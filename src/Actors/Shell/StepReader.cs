namespace PmsActors.Actors;

/// <summary>
/// Turns a line of a scenario into a <see cref="Step"/>. It refuses what no device could mean, such as an unknown
/// program or APK, and leaves wrong arguments for the device to complain about.
/// </summary>
internal sealed class StepReader(DeviceSpec device)
{
    /// <summary>Stands for what only the run can tell. It passes for a number, a package and a path.</summary>
    private const string Unknowable = "1";

    private readonly Dictionary<string, ApkFile> apks = device.Apks.ToDictionary(apk => apk.Name, apk => apk.File);

    public Step Read(string text)
    {
        var line = ShellParser.Parse(text);
        var commands = Unwrap(line).ToSeq();
        if (commands.IsEmpty)
            throw new StepException("The step is empty.");
        var shutdown = commands.Select(Programs.ShutdownIn).Find(found => found is not null);
        if (shutdown is not null && commands.Count > 1)
            throw new StepException("A reboot or a power cut must be a step of its own.");
        return new(text, line)
        {
            Shutdown = shutdown,
            OnlyWaits = commands is [["sleep", _]],
            Launches = commands.Any(words => words is ["sim", "launch", ..]),
            Intents = commands.Select(IntentOf).OfType<Intent>().ToSeq(),
        };
    }

    /// <summary>A line from somebody who is there to read the device's complaint about it. Nothing is refused.</summary>
    public Step ReadAsTyped(string text)
    {
        try
        {
            return Read(text) with { Shutdown = null, OnlyWaits = false };
        }
        catch (StepException)
        {
            return new(text, ParseAsTyped(text)) { Intents = [new(IntentKind.Install), new(IntentKind.Remove)] };
        }
    }

    /// <summary>A line that cannot be parsed is left to a shell, which says so.</summary>
    public static ShellLine ParseAsTyped(string text)
    {
        try
        {
            return ShellParser.Parse(text);
        }
        catch (StepException)
        {
            return ShellLine.Of("sh", "-c", text);
        }
    }

    /// <summary>Refuses a command that only another version of Android could run.</summary>
    public static void CheckVersion(Seq<string> words, DeviceSpec device)
    {
        if (Release.Of(device.Android).Lacks(words) is { } lack)
            throw new StepException($"This step has no meaning on Android {device.Android}: {lack}.") { IsForOtherVersion = true };
    }

    /// <summary>The commands that a line comes down to, past <c>adb shell</c> and <c>sim as</c>.</summary>
    private IEnumerable<Seq<string>> Unwrap(ShellLine line)
    {
        var assigned = line.Commands.Any(command => !command.Assignments.IsEmpty || command.Literals is ["export", ..])
            || line.Pipelines.Any(pipeline => pipeline.Compound is not null);
        return line.Commands.SelectMany(command =>
        {
            foreach (var redirect in command.Redirects.Where(redirect => redirect.Operator == "<"))
                Apk(redirect.Target.Expand(StandIn));
            return Unwrap(command.Words.Select(word => word.Expand(StandIn)));
        });

        string StandIn(WordPart part) => assigned || !part.IsVariable || part.Text is "SESSION" or "?" or "PWD" or "EXTERNAL_STORAGE"
            ? Unknowable
            : throw new StepException($"Unknown variable ${part.Text}.", part.Text, ["SESSION"]);
    }

    private IEnumerable<Seq<string>> Unwrap(Seq<string> words)
    {
        if (words is [var program, ..] && !Programs.Names.Contains(program))
            throw new StepException($"Unknown step '{program}'.", program, Programs.Names);
        if (words is ["sim", ..])
            SimSteps.Parse(words, device);
        CheckVersion(words, device);
        return words switch
        {
            ["adb", "shell", .. var rest] => Unwrap(ShellParser.Parse(string.Join(' ', rest))),
            ["adb", var action, ..] when !Adb.Actions.Contains(action) =>
                throw new StepException($"Unknown step 'adb {action}'.", action, Adb.Actions),
            ["sim", "as", ..] => Unwrap(SimCaller.CommandIn(words)),
            ["sh", "-c", var inner, ..] => Unwrap(ShellParser.Parse(inner)),
            ["exec", .. var rest] => Unwrap(rest),
            _ => [words],
        };
    }

    private Intent? IntentOf(Seq<string> words)
    {
        var (tool, action, arguments) = words switch
        {
            ["cmd", "package", var verb, .. var rest] => ("pm", verb, rest),
            [var program, var verb, .. var rest] => (program, verb, rest),
            _ => ("", "", []),
        };
        var operands = Operands(arguments);
        PackageName? named = operands is [not Unknowable and var first, ..] ? new(first) : null;
        return (tool, action) switch
        {
            ("pm" or "adb", "install") or ("adb", "install-multiple") or ("sim", "legacy-install") =>
                Installing(tool == "adb" ? operands : operands.Take(1)),
            ("pm", "install-write") => Installing(operands.Skip(2).Take(1)) with { Kind = IntentKind.Other },
            ("adb", "install-multi-package") =>
                Installing(operands.SelectMany(package => package.Split(':'))) with { Package = null, Version = null },
            ("pm", "install-commit") or ("sim", "confirm") => new(IntentKind.Install),
            ("pm" or "adb", "uninstall") => new(operands.Count > 1 ? IntentKind.Install : IntentKind.Remove, named),
            ("pm", "move-package") or ("sim" or "pm", "install-existing") => new(IntentKind.Install, named),
            ("sim", "uninstall-dialog") => new(IntentKind.Remove, named),
            ("pm", "remove-user") or ("sim", "keep-uninstalled") => new(IntentKind.Remove),
            ("pm", "install-create" or "install-abandon" or "install-destroy" or "install-remove" or "install-add-session" or "clear") =>
                new(IntentKind.Other),
            ("sim", "block-uninstall" or "device-admin" or "device-owner" or "abandon-session") => new(IntentKind.Other),
            _ => null,
        };
    }

    private Intent Installing(IEnumerable<string> files)
    {
        var manifest = files.Select(Apk).ToList().FirstOrDefault()?.Manifest;
        return new(IntentKind.Install, manifest?.Package, manifest?.VersionCode);
    }

    /// <summary>A path is the device's business, but a bare name must be one of the scenario's.</summary>
    private ApkFile? Apk(string word) => apks.GetValueOrDefault(word) ?? (word is "-" or Unknowable || word.Contains('/')
        ? apks.GetValueOrDefault(Path.GetFileNameWithoutExtension(word))
        : throw new StepException($"Unknown APK '{word}'.", word, apks.Keys));

    public static Seq<string> Operands(Seq<string> arguments)
    {
        var operands = new List<string>();
        for (var index = 0; index < arguments.Count; index++)
        {
            if (InstallArguments.TakeValues.Contains(arguments[index]))
                index++;
            else if (arguments[index] is not ['-', _, ..])
                operands.Add(arguments[index]);
        }

        return operands.ToSeq();
    }
}
