namespace PmsActors.Scenarios.Hocon;

/// <summary>Far beyond any real scenario, and near enough that no file can exhaust the stack, the memory or the user.</summary>
internal static class Limits
{
    public const int Depth = 64;
    public const int Includes = 10_000;
    public const int Size = SizeInMiB << 20;

    private const int SizeInMiB = 16;

    public static BadInputException TooDeep(Origin origin) =>
        new(origin, $"The nesting is more than {Depth} levels deep.");

    public static BadInputException TooManyIncludes(Origin origin) =>
        new(origin, $"The scenario has more than {Includes} includes.");

    public static BadInputException TooLarge(Origin origin) =>
        new(origin, $"The scenario is larger than {SizeInMiB} MiB, counting the files it includes.");

    public static BadInputException ExpandsTooFar(Origin origin) =>
        new(origin, $"Substitutions expand the scenario past {SizeInMiB} MiB.");
}
