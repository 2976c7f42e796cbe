using System.Globalization;

namespace PmsActors.Actors;

/// <summary>How Android writes small things in its dumps and files.</summary>
internal static class Dumps
{
    /// <summary>What the device's clock shows when a run starts.</summary>
    private static readonly DateTimeOffset Start = new(2017, 1, 1, 12, 0, 0, TimeSpan.Zero);

    public static string Text(bool value) => value ? "true" : "false";

    public static string Date(TimeSpan time) => (Start + time).ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);

    public static long Millis(TimeSpan time) => (Start + time).ToUnixTimeMilliseconds();

    /// <summary>Stands in for the identity hash of a Java object.</summary>
    public static string Hash(string of, int salt = 0) => $"{StableHash.Of(of, salt) >> 4:x7}";

    /// <summary>Android's ComponentName.flattenToShortString.</summary>
    public static string ShortName(PackageName package, string className) =>
        $"{package}/{(className.StartsWith($"{package}.", StringComparison.Ordinal) ? className[package.Value.Length..] : className)}";

    /// <summary>Numbers the sets of signers in use, as the key set manager does.</summary>
    public static Dictionary<Seq<string>, int> KeySets(RegistryState state) =>
        state.Settings.Values.OrderBy(setting => setting.AppId).Select(setting => setting.Signers)
            .Distinct().Index().ToDictionary(set => set.Item, set => set.Index + 1);
}
