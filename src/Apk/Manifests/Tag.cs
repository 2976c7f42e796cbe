using PmsActors.Messages;

namespace PmsActors.Apk;

/// <summary>An element of the manifest with its references resolved: Android's TypedArray.</summary>
internal sealed class Tag(Element element, Lazy<ResourceTable> resources)
{
    private const uint FrameworkPackage = 0x01;

    public string Name => element.Name;

    public int Line => element.Line;

    public IEnumerable<Tag> Children => element.Children.Select(child => new Tag(child, resources));

    /// <summary>An attribute outside the <c>android:</c> namespace, such as <c>package</c>.</summary>
    public string? PlainText(string name) => element.FindText(name);

    public bool PlainFlag(string name) => element.Find(name)?.Integer is not (null or 0);

    /// <summary>Android's peekValue.</summary>
    public Value? Peek(Attr attribute)
    {
        if (element.Find((uint)attribute) is not { IsNull: false } value)
            return null;
        if (value.IsReference)
            value = resources.Value.Resolve(value);

        // A device would find a value in the framework's table. Without that table, the default is the best guess.
        return value.IsNull || (value.IsReference && value.Data >> 24 == FrameworkPackage) ? null : value;
    }

    /// <summary>Android's getNonResourceString: only text written in the manifest itself.</summary>
    public string? Literal(Attr attribute) => element.Find((uint)attribute)?.Text;

    /// <summary>Android's getAttributeIntValue: only a number or a boolean written in the manifest itself.</summary>
    public int? LiteralInteger(Attr attribute) => element.Find((uint)attribute)?.Integer;

    /// <summary>Android's getNonConfigurationString: a resource will do, unless it has translations or the like.</summary>
    public string? Text(Attr attribute) => Peek(attribute) is { Varies: false } value ? value.AsText() : null;

    /// <summary>Android's getBoolean, for which a reference that leads nowhere is false.</summary>
    public bool? Flag(Attr attribute) => Peek(attribute) switch
    {
        null => null,
        { Integer: { } number } => number != 0,
        { } other => other.Text is "1" or "true" or "TRUE",
    };

    /// <summary>Android's getInteger.</summary>
    /// <param name="position">Its rank by id among the attributes that the element can have, which Android quotes.</param>
    public int? Integer(Attr attribute, int position) => Peek(attribute) switch
    {
        null => null,
        { Integer: { } number } => number,
        { } other => throw new DefectException(
            ApkDefectKind.UnconvertibleValue,
            $"Can't convert value at index {position} to integer: type=0x{(int)other.Kind:x}"),
    };

    /// <summary>The refusal of an element that decodes well but breaks a rule of the package parser.</summary>
    public DefectException Malformed(string reason, ApkDefectKind kind = ApkDefectKind.MalformedManifest) =>
        new(kind, $"(at Binary XML file line #{Line}): {reason}");
}

internal static class Tags
{
    public static IEnumerable<Tag> Named(this IEnumerable<Tag> tags, string name) => tags.Where(tag => tag.Name == name);

    /// <summary>Their <c>android:name</c>s, each once. An element that gives none is ignored.</summary>
    public static Seq<string> LiteralNames(this IEnumerable<Tag> tags) =>
        tags.Select(tag => tag.Literal(Attr.Name)).OfType<string>().Distinct().ToSeq();
}
