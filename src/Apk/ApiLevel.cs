namespace PmsActors.Apk;

/// <summary>One record serves every simulated version, so a reading that depends on the device is made for these.</summary>
internal static class ApiLevel
{
    /// <summary>Android 7.1.1, which decides <c>maxSdkVersion</c> and between folders such as <c>values-v21</c>.</summary>
    public const int Manifest = 25;

    /// <summary>Android 12, since 7.1.1 knows nothing of signature scheme v3.</summary>
    public const int SchemeV3 = 31;
}
