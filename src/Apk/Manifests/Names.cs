using PmsActors.Messages;

namespace PmsActors.Apk;

/// <summary>The rules for names. Each check gives Android's complaint, or null for a good name.</summary>
internal static class Names
{
    private const int LongestFileName = 255;

    /// <summary>A package's name is also the name of its data folder.</summary>
    public static string? CheckPackage(string name) => name == PackageName.Android.Value
        ? null
        : CheckCharacters(name) ?? CheckFileName(name) ?? CheckSeparator(name);

    public static string? CheckSplit(string name) => CheckCharacters(name);

    public static string? CheckSharedUser(string name) => CheckCharacters(name) ?? CheckSeparator(name);

    /// <summary>Android's parsePackageItemInfo: the full <c>android:name</c> of a component or a permission.</summary>
    public static string ItemName(this Tag tag, PackageName package) =>
        tag.ClassName(Attr.Name, package) ?? throw tag.Malformed($"<{tag.Name}> does not specify android:name");

    /// <summary>Android's buildClassName.</summary>
    public static string? ClassName(this Tag tag, Attr attribute, PackageName package) => tag.Text(attribute) switch
    {
        null => null,
        "" => throw tag.Malformed($"Empty class name in package {package}"),
        ['.', ..] name => $"{package}{name}",
        var name => name.Contains('.') ? name : $"{package}.{name}",
    };

    // Android's validateName. A part between dots may be empty, but cannot start with a digit or an underscore.
    private static string? CheckCharacters(string name)
    {
        var previous = '.';
        foreach (var c in name)
        {
            var allowed = c == '.' || char.IsAsciiLetter(c) || (previous != '.' && (c == '_' || char.IsAsciiDigit(c)));
            if (!allowed)
                return $"bad character '{c}'";
            previous = c;
        }
        return null;
    }

    private static string? CheckFileName(string name) => name is "" or "." or ".." or { Length: > LongestFileName } ? "Invalid filename" : null;

    private static string? CheckSeparator(string name) => name.Contains('.') ? null : "must have at least one '.' separator";
}
