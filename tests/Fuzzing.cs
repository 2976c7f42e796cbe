namespace PmsActors;

/// <summary>The seeded fuzzing tests are quick by default. <c>PMS_FUZZ=100</c> tries a hundred times as many cases.</summary>
internal static class Fuzzing
{
    public static int Cases(int usual) => usual * int.Parse(Environment.GetEnvironmentVariable("PMS_FUZZ") ?? "1", provider: null);
}
