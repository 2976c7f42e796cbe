namespace PmsActors.Simulation;

/// <summary>An exception that the modelled system throws. It is part of an outcome; any other is a defect of ours.</summary>
internal interface IModelledException;

/// <summary>The simulator itself is wrong. This is never an outcome.</summary>
internal sealed class SimulatorDefectException(string message, Exception? inner = null) : Exception(message, inner)
{
    public static SimulatorDefectException From(Exception error) => error as SimulatorDefectException ?? new(error.Message, error);

    public static SimulatorDefectException Unrepeatable() => new("The same choices led to a different run.");
}

internal sealed class EndlessScheduleException(int limit) : Exception($"A schedule was stopped after {limit:N0} deliveries, which is the limit.");
