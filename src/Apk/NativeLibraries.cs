using System.Text.RegularExpressions;
using PmsActors.Messages;

namespace PmsActors.Apk;

/// <summary>Which entries count as native code: the NativeLibrariesIterator behind Android's NativeLibraryHelper.</summary>
internal static partial class NativeLibraries
{
    public static Seq<string> Abis(IEnumerable<string> entryNames) => entryNames
        .Select(name => Library().Match(name))
        .Where(match => match.Success)
        .Select(match => match.Groups["abi"].Value)
        .Distinct()
        .Order(StringComparer.Ordinal)
        .ToSeq();

    // The ABI runs to the last slash, so a library in a deeper folder is native code that no device supports.
    [GeneratedRegex(@"^lib/(?<abi>.+)/(lib[A-Za-z0-9+,.=_-]*\.so|gdbserver)\z")]
    private static partial Regex Library();
}
