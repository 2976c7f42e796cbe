using System.Globalization;

namespace PmsActors.Actors;

/// <summary>Reads the words of a <c>sim</c> step. Any mistake is a <see cref="StepException"/> that shows the usage.</summary>
internal sealed class SimArguments(Seq<string> given, DeviceSpec device, string usage)
{
    private const int MostSeconds = 86_400;

    private static readonly Seq<string> Restrictions = [Messages.Restriction.NoInstall, Messages.Restriction.NoUninstall, Messages.Restriction.NoDebugging];

    private readonly List<string> words = [.. given];

    /// <summary>A reader for some of this step's words.</summary>
    public SimArguments Over(Seq<string> part) => new(part, device, usage);

    public string? Optional()
    {
        var word = words.FirstOrDefault();
        if (word is not null)
            words.RemoveAt(0);
        return word;
    }

    public string Required() => Optional() ?? throw Wrong("An argument is missing");

    public Seq<string> Rest()
    {
        var rest = words.ToSeq();
        words.Clear();
        return rest;
    }

    public void End()
    {
        if (words is [var extra, ..])
            throw Wrong($"'{extra}' is one argument too many");
    }

    public bool Flag(string name) => words.Remove(name);

    /// <summary>An option with a value, wherever it stands.</summary>
    public T? Valued<T>(string name, Func<SimArguments, T> read) where T : struct => Value(name) is { } value ? read(Over([value])) : null;

    public string Choice(params Seq<string> choices) => Required() is var word && choices.Contains(word)
        ? word
        : throw Wrong($"Expected {string.Join(" or ", choices)}, but found '{word}'");

    public bool Answer() => Choice("ok", "cancel") == "ok";

    public PackageName Package() =>
        Required() is var word && word is not ['-', ..] && device.Apks.Find(apk => apk.Name == word && !word.Contains('.')) is null
        ? new(word)
        : throw Wrong($"Expected a package name, but found '{word}'");

    public int Count() => Required() is var word && int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out var count)
        ? count
        : throw Wrong($"Expected a whole number, but found '{word}'");

    public UserId User() => words.Count == 0 ? UserId.System : new(Count());

    public SessionId Session() => new(Count());

    public Restriction Restriction() => new(Choice(Restrictions), User());

    public TimeSpan Seconds() => Required() is var word
        && decimal.TryParse(word, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var seconds) && seconds <= MostSeconds
        ? TimeSpan.FromMilliseconds((long)(seconds * 1000))
        : throw Wrong($"Expected up to {MostSeconds} seconds, but found '{word}'");

    /// <summary>A number of bytes, or of K, M or G.</summary>
    public long? Bytes()
    {
        if (Optional() is not { } word)
            return null;
        var power = word is [.., var unit] ? "KMG".IndexOf(unit) + 1 : 0;
        return uint.TryParse(power == 0 ? word : word[..^1], NumberStyles.None, CultureInfo.InvariantCulture, out var amount)
            && (power < 3 || amount < 1 << 20)
            ? (long)amount << 10 * power
            : throw Wrong($"Expected a size such as 4096 or 20M, but found '{word}'");
    }

    public string? Volume() => Value("--volume") is not { } uuid ? null
        : device.Volumes.Contains(uuid) || (device.SdCard && uuid == Layout.SdCard) ? uuid
        : throw Wrong($"The device has no volume '{uuid}'");

    public bool CardIn() => device.SdCard
        ? Choice("mount", "unmount") == "mount"
        : throw Wrong("Emulated storage is always mounted. Set device.sd-card = true");

    public SystemApp SystemApp()
    {
        var name = Required();
        if (!device.Apks.Any(apk => apk.Name == name))
            throw new StepException($"Unknown APK '{name}'.", name, device.Apks.Select(apk => apk.Name));
        return new(words.Count == 0 ? "/system/app" : Choice(Layout.SystemFolders), name);
    }

    public SessionParams InstallOptions()
    {
        var arguments = new Arguments(Rest(), isStrict: true);
        try
        {
            var options = InstallArguments.Read(arguments, device);
            words.AddRange(arguments.Rest);
            return options;
        }
        catch (JavaException error)
        {
            throw Wrong(error.Message);
        }
    }

    public StepException Wrong(string cause) => new($"{cause}. Usage: {usage}");

    private string? Value(string option)
    {
        if (words.IndexOf(option) is not (>= 0 and var index))
            return null;
        var value = index + 1 < words.Count ? words[index + 1] : throw Wrong($"{option} needs a value");
        words.RemoveRange(index, 2);
        return value;
    }
}
