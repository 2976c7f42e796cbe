namespace PmsActors.Apk;

/// <summary>The typed value of an attribute or a resource: Android's TypedValue.</summary>
/// <param name="Text">Set exactly when it is a string.</param>
/// <param name="Varies">Whether it came from a resource that differs by locale, screen and the like.</param>
internal readonly record struct Value(ValueKind Kind, uint Data, string? Text = null, bool Varies = false)
{
    public bool IsReference => Kind is ValueKind.Reference or ValueKind.DynamicReference;

    /// <summary>A reference to id 0 is how <c>@null</c> is written.</summary>
    public bool IsNull => Kind == ValueKind.Null || (IsReference && Data == 0);

    /// <summary>Booleans and colours are integers too.</summary>
    public int? Integer => Kind is >= ValueKind.Decimal and <= ValueKind.LastInteger ? (int)Data : null;

    public static Value Of(byte kind, uint data, StringPool strings) =>
        new((ValueKind)kind, data, (ValueKind)kind == ValueKind.String ? strings.Get(data) : null);

    /// <summary>Reads the stored form: a size, a spare byte, the kind and the data.</summary>
    public static Value At(Bytes bytes, StringPool strings) => Of(bytes.U8(3), bytes.U32(4), strings);

    /// <summary>Android's coerceToString.</summary>
    public string? AsText() => Kind switch
    {
        ValueKind.String => Text,
        ValueKind.Reference or ValueKind.DynamicReference => $"@{(int)Data}",
        ValueKind.ThemeAttribute => $"?{(int)Data}",
        ValueKind.Float => FormattableString.Invariant($"{BitConverter.UInt32BitsToSingle(Data):0.0########}"),
        ValueKind.Hex => $"0x{Data:x}",
        ValueKind.Boolean => Data == 0 ? "false" : "true",
        >= ValueKind.FirstColor and <= ValueKind.LastInteger => $"#{Data:x}",
        _ => Integer is { } number ? $"{number}" : null,
    };
}

internal enum ValueKind : byte
{
    Null = 0x00,
    Reference = 0x01,
    ThemeAttribute = 0x02,
    String = 0x03,
    Float = 0x04,
    DynamicReference = 0x07,
    Decimal = 0x10,
    Hex = 0x11,
    Boolean = 0x12,
    FirstColor = 0x1c,
    LastInteger = 0x1f,
}
