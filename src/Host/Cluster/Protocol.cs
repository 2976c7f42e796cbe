namespace PmsActors.Host.Cluster;

// A worker says Hello until the leader answers. After a Welcome it joins the cluster, and each of its threads sends a
// Pull, runs the batch that it is Lent, and hands in the result with its next Pull. Any message may be lost, so the
// worker repeats what goes unanswered, and the leader answers a repeat as it did the first time.

internal interface IWireMessage;

/// <summary>This and <see cref="Refused"/> must keep their form, so that any two releases can tell that they differ.</summary>
internal sealed record Hello(Release Release) : IWireMessage;

internal sealed record Refused(string Reason) : IWireMessage;

/// <param name="Term">Tells this leader from an earlier or later one at the same address, whose tickets mean something else.</param>
internal sealed record Welcome(Guid Term, Job Job) : IWireMessage;

/// <param name="Seat">The worker's thread.</param>
/// <param name="Wish">How many schedules to ask for. A worker that is leaving asks for none.</param>
internal sealed record Pull(Guid Term, int Seat, Receipt? Done, long Wish) : IWireMessage;

internal sealed record Lent(Batch Batch) : IWireMessage;

/// <summary>The answer to a <see cref="Pull"/> from another term. The worker starts over.</summary>
internal sealed record Stranger : IWireMessage;

/// <summary>The search is over.</summary>
internal sealed record Dismissed : IWireMessage;

/// <summary>A batch could not be run, which ends the search as it would in one process.</summary>
internal sealed record Failed(Guid Term, ExitCode Kind, string Message) : IWireMessage
{
    public static Failed Of(Guid term, Exception error) => error switch
    {
        SetupFailedException => new(term, ExitCode.Unexpected, error.Message),
        EndlessScheduleException or BadInputException => new(term, ExitCode.BadInput, error.Message),
        _ => new(term, ExitCode.Defect, $"{error}"),
    };

    public Exception ToException(Endpoint worker) => Kind switch
    {
        ExitCode.Unexpected => new SetupFailedException(Message),
        ExitCode.BadInput => new BadInputException(Message),
        _ => new SimulatorDefectException($"On worker {worker}: {Message}"),
    };
}
