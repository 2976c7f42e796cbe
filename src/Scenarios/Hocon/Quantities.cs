using System.Globalization;

namespace PmsActors.Scenarios.Hocon;

/// <summary>Sizes and durations: a number, then a unit. Null stands for text that is malformed, negative or too large.</summary>
internal static class Quantities
{
    private static readonly Dictionary<string, decimal> BytesPerUnit = Table(
        (1, ["", "B", "b", "byte", "bytes"]),
        (1e3m, ["kB", "kilobyte", "kilobytes"]),
        (1e6m, ["MB", "megabyte", "megabytes"]),
        (1e9m, ["GB", "gigabyte", "gigabytes"]),
        (1e12m, ["TB", "terabyte", "terabytes"]),
        (1e15m, ["PB", "petabyte", "petabytes"]),
        (1e18m, ["EB", "exabyte", "exabytes"]),
        (1L << 10, ["K", "k", "Ki", "KiB", "kibibyte", "kibibytes"]),
        (1L << 20, ["M", "m", "Mi", "MiB", "mebibyte", "mebibytes"]),
        (1L << 30, ["G", "g", "Gi", "GiB", "gibibyte", "gibibytes"]),
        (1L << 40, ["T", "t", "Ti", "TiB", "tebibyte", "tebibytes"]),
        (1L << 50, ["P", "p", "Pi", "PiB", "pebibyte", "pebibytes"]),
        (1L << 60, ["E", "e", "Ei", "EiB", "exbibyte", "exbibytes"]));

    private static readonly Dictionary<string, decimal> TicksPerUnit = Table(
        (1m / TimeSpan.NanosecondsPerTick, ["ns", "nano", "nanos", "nanosecond", "nanoseconds"]),
        (TimeSpan.TicksPerMicrosecond, ["us", "micro", "micros", "microsecond", "microseconds"]),
        (TimeSpan.TicksPerMillisecond, ["", "ms", "milli", "millis", "millisecond", "milliseconds"]),
        (TimeSpan.TicksPerSecond, ["s", "second", "seconds"]),
        (TimeSpan.TicksPerMinute, ["m", "minute", "minutes"]),
        (TimeSpan.TicksPerHour, ["h", "hour", "hours"]),
        (TimeSpan.TicksPerDay, ["d", "day", "days"]));

    public static long? Bytes(string text) => Measure(text, BytesPerUnit);

    public static TimeSpan? Duration(string text) => Measure(text, TicksPerUnit) is { } ticks ? new TimeSpan(ticks) : null;

    private static long? Measure(string text, Dictionary<string, decimal> units)
    {
        var unitStart = text.AsSpan().LastIndexOfAnyInRange('0', '9') + 1;
        return decimal.TryParse(text[..unitStart], NumberStyles.Float, CultureInfo.InvariantCulture, out var amount)
            && units.TryGetValue(text[unitStart..].Trim(), out var unit)
            && amount >= 0 && amount <= long.MaxValue / unit
            ? long.CreateSaturating(amount * unit)
            : null;
    }

    private static Dictionary<string, decimal> Table(params (decimal Worth, string[] Names)[] units) =>
        units.SelectMany(unit => unit.Names, (unit, name) => (name, unit.Worth)).ToDictionary();
}
