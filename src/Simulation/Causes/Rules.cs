namespace PmsActors.Simulation;

/// <summary>
/// What actors must not do. Each of these would make two steps that are taken to commute depend on their order, so that a
/// search would miss outcomes and never say so.
/// </summary>
internal static class Rules
{
    private const string ClaimEverything = "Its footprint must be Everything.";

    public static SimulatorDefectException ParkedWithNarrowFootprint(Member actor, object message) =>
        new($"{actor} parked while handling {NameOf(message)}. {ClaimEverything}");

    public static SimulatorDefectException SentWithNarrowFootprint(Member actor, object message, object sent) =>
        new($"{actor} sent or withdrew {NameOf(sent)} while handling {NameOf(message)}. {ClaimEverything}");

    public static SimulatorDefectException AwaitedWithNarrowFootprint(Member actor, object message) =>
        new($"{actor} waited for {NameOf(message)}. {ClaimEverything}");

    public static SimulatorDefectException FootprintChanged(Member actor, object message) =>
        new($"The footprint of {NameOf(message)} changed while it waited for {actor}. It must not depend on what a parked flow changes.");

    public static SimulatorDefectException WroteWhileReading(Member actor, object message) =>
        new($"{actor} changed while handling {NameOf(message)}, whose footprint only reads.");

    public static SimulatorDefectException SometimesOutOfTurn(Member actor, object message) =>
        new($"{actor} answers {NameOf(message)} out of turn only sometimes. That must depend on the type alone.");

    public static SimulatorDefectException Unawaited(Member actor, object message) =>
        new($"{actor} did not wait for {NameOf(message)}, which is prompt.");

    public static SimulatorDefectException PromptsRaced(Member actor, object message) =>
        new($"Two {NameOf(message)} messages raced to {actor}, so they cannot be prompt.");

    public static SimulatorDefectException RelayHeldUp(Member actor) =>
        new($"{actor} is a relay, but did not finish in one step. What it calls must never park or post.");

    private static string NameOf(object message) => message.GetType().Name;
}
