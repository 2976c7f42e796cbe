using System.Globalization;
using PmsActors.Actors;

namespace PmsActors.Host.Serve;

/// <summary>
/// How much standard input a command line will read. The device is handed the input whole, and <c>exec:</c> has no end of
/// file, so this has to be known before the line runs.
/// </summary>
internal static class InputDemand
{
    public const long None = 0, ToTheEnd = long.MaxValue;

    public static long Of(string line) => Of(StepReader.ParseAsTyped(line));

    private static long Of(ShellLine line) => line.Pipelines
        .Select(pipeline => pipeline.Commands is [var first, ..] && !first.Redirects.Any(redirect => redirect.Operator == "<") ? Of(first.Literals) : None)
        .FirstOrDefault(demand => demand != None);

    private static long Of(Seq<string> words) => words switch
    {
        [var path, .. var rest] when path.StartsWith("/system/bin/", StringComparison.Ordinal) => Of([Layout.NameOf(path), .. rest]),
        ["exec", .. var rest] => Of(rest),
        ["cmd", "package", .. var rest] => Of(["pm", .. rest]),
        ["pm", "install", .. var rest] => Streamed(rest, operandsBeforePath: 0),
        ["pm", "install-write", .. var rest] => Streamed(rest, operandsBeforePath: 2),
        ["sh", "-c", var inner, ..] =>
            inner.Length < ServeLimits.LineBytes && StepReader.ParseAsTyped(inner) is var nested && nested != ShellLine.Of(words[..3])
                ? Of(nested)
                : None,
        ["cat" or "sh" or "sort" or "wc", .. var rest] when !rest.Any(word => word is not ['-', ..]) => ToTheEnd,
        ["grep", .. var rest] when rest.Where(word => word is not ['-', ..]).Count == 1 => ToTheEnd,
        _ => None,
    };

    private static long Streamed(Seq<string> arguments, int operandsBeforePath)
    {
        if (StepReader.Operands(arguments).Skip(operandsBeforePath).FirstOrDefault() is { } path && path != "-")
            return None;
        var announced = arguments.Index()
            .Select(word => word.Item switch { "-S" => arguments.ElementAtOrDefault(word.Index + 1), ['-', 'S', .. var stuck] => stuck, _ => null })
            .LastOrDefault(size => size is not null);
        return announced is null ? arguments.Contains("-") ? ToTheEnd : None
            : long.TryParse(announced, NumberStyles.None, CultureInfo.InvariantCulture, out var size) ? size : None;
    }
}
