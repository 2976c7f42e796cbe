namespace PmsActors.Benchmarks;

/// <summary>The workload of empty actors that both frameworks run: a few tokens go round a ring until each has made its hops.</summary>
internal static class Pattern
{
    public const int Actors = 12, Tokens = 3, Hops = 50;

    public const int DeliveriesPerSchedule = Tokens * Hops;

    public static int StartOf(int token) => token * Actors / Tokens;
}
