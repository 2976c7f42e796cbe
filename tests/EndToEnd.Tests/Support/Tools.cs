using System.Diagnostics;
using System.Reflection;

namespace PmsActors.EndToEnd.Tests;

internal sealed record Finished(int Exit, string Out, string Error);

/// <summary>The programs and files that the tests use.</summary>
internal static class Tools
{
    public const string Notes = "com.example.notes";

    /// <summary>Only ends a test that would otherwise hang.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    public static readonly string Repository = typeof(Tools).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(data => data.Key == "Repository").Value;

    public static readonly string Adbkit = Path.Combine(Repository, "tests", "EndToEnd.Tests", "adbkit");

    public static readonly string Dotnet = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";

    public static readonly string PmsDll = Path.Combine(AppContext.BaseDirectory, "pms.dll");

    public static TheoryData<string> AndroidVersions => [.. Scenarios.BuiltIn.AndroidVersions];

    public static string Sample(string name) => Path.Combine(AppContext.BaseDirectory, "apks", $"{name}.apk");

    public static byte[] Bytes(string apk) => File.ReadAllBytes(Sample(apk));

    public static string MissingAdb => Has("adb") ? null : "adb is not on the PATH; .ci/tools/adb.sh installs it.";

    public static string MissingAdbkit => MissingAdb ?? (Has("node") && Directory.Exists(Path.Combine(Adbkit, "node_modules")) ? null : "node or adbkit is missing; .ci/tools/adb.sh installs them.");

    public static Process Start(string program, IEnumerable<string> arguments, params (string Name, string Value)[] environment) =>
        StartIn("", program, arguments, environment);

    /// <summary>The tool as a process of its own, with this folder as its current and its temporary one.</summary>
    public static Process StartPms(string folder, params string[] arguments) => StartIn(folder, Dotnet, [PmsDll, .. arguments], ("TMPDIR", folder));

    public static Process StartIn(string folder, string program, IEnumerable<string> arguments, params (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo(program, arguments) { WorkingDirectory = folder, RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true };
        foreach (var (name, value) in environment)
            start.Environment[name] = value;
        return Process.Start(start);
    }

    public static async Task<Finished> Finish(Process process, string input = "")
    {
        using (process)
        {
            var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
            try
            {
                await process.StandardInput.WriteAsync(input);
                process.StandardInput.Close();
                await process.WaitForExitAsync().WaitAsync(Patience);
            }
            finally
            {
                process.Kill();
            }

            return new(process.ExitCode, await output, await error);
        }
    }

    /// <summary>Runs the tool in this process.</summary>
    public static async Task<Finished> Pms(params string[] arguments)
    {
        using StringWriter output = new(), error = new();
        return new(await Host.Pms.Run(arguments, new(output, error)).WaitAsync(Patience), $"{output}", $"{error}");
    }

    private static bool Has(string program) => (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Any(folder => File.Exists(Path.Combine(folder, program)));
}

internal sealed class AdbFactAttribute : FactAttribute
{
    public AdbFactAttribute() => Skip = Tools.MissingAdb;
}

internal sealed class AdbTheoryAttribute : TheoryAttribute
{
    public AdbTheoryAttribute() => Skip = Tools.MissingAdb;
}

internal sealed class AdbkitTheoryAttribute : TheoryAttribute
{
    public AdbkitTheoryAttribute() => Skip = Tools.MissingAdbkit;
}

internal sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "It sends signals." : null;
}
