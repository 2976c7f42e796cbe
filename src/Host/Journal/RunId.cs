using System.Security.Cryptography;
using System.Text;

namespace PmsActors.Host.Journal;

/// <summary>A run's id is eight hexadecimal digits: short enough to type, and seldom the same in two journals.</summary>
internal static class RunId
{
    private const int Length = 8;

    public static string Random() => System.Random.Shared.GetHexString(Length, lowercase: true);

    public static bool IsValid(string id) => id.Length == Length && id.All(char.IsAsciiHexDigitLower);

    /// <summary>The id itself, then the ids to try while it is taken. They are the same in every process.</summary>
    public static IEnumerable<string> WithAlternatives(string id)
    {
        yield return id;
        for (var attempt = 1; ; attempt++)
            yield return Convert.ToHexStringLower(SHA256.HashData(Encoding.ASCII.GetBytes($"{id}/{attempt}")))[..Length];
    }
}
