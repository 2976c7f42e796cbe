namespace PmsActors.Simulation.Tests;

internal sealed class Transcript : IWatcher
{
    public List<(TimeSpan Time, string Sender, string Receiver, string Message)> Deliveries { get; } = [];

    public IEnumerable<string> Senders => Deliveries.Select(delivery => delivery.Sender);

    /// <summary>A job is shown by its tag, because it may hold an actor reference, which differs between runtimes.</summary>
    public void Delivered(TimeSpan time, string sender, string receiver, object message) =>
        Deliveries.Add((time, sender, receiver, message is Job job ? job.Tag : $"{message}"));
}
