namespace PmsActors.Host;

/// <summary>What two processes must have in common for a seed or a branch to mean the same in both.</summary>
internal sealed record Release(string Version, string Model)
{
    public static Release Current { get; } = new(typeof(Release).Assembly.GetName().Version!.ToString(3), Recorder.ModelVersion);

    public override string ToString() => $"pms {Version} with model version {Model}";
}
