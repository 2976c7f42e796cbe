namespace PmsActors.Actors;

/// <summary>The system properties, which <c>getprop</c> prints and adb's banner draws on.</summary>
internal static class Properties
{
    public static SortedDictionary<string, string> Of(DeviceSpec spec, Platform platform, bool hasBooted)
    {
        var type = spec.Build == Build.User ? "user" : "userdebug";
        var properties = new SortedDictionary<string, string>(StringComparer.Ordinal)
        {
            ["init.svc.bootanim"] = hasBooted ? "stopped" : "running",
            ["ro.build.fingerprint"] = $"PmsActors/pms/pms:{spec.Android}/PMS/1:{type}/test-keys",
            ["ro.build.type"] = type,
            ["ro.build.version.codename"] = "REL",
            ["ro.build.version.release"] = spec.Android,
            ["ro.build.version.sdk"] = $"{platform.Sdk}",
            ["ro.debuggable"] = spec.Build == Build.User ? "0" : "1",
            ["ro.product.cpu.abi"] = spec.Abis[0],
            ["ro.product.cpu.abilist"] = string.Join(',', spec.Abis),
            ["ro.product.device"] = "pms",
            ["ro.product.manufacturer"] = "PmsActors",
            ["ro.product.model"] = "PmsActors",
            ["ro.product.name"] = "pms",
        };
        if (hasBooted)
            properties["sys.boot_completed"] = properties["dev.bootcomplete"] = "1";
        return properties;
    }
}
