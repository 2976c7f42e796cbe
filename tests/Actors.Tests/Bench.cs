using Akka.Actor;
using Akka.TestKit;
using Akka.TestKit.Xunit2;

namespace PmsActors.Actors.Tests;

/// <summary>A device's actors on real threads, with a probe in place of the caller. It has a disk, and has not booted.</summary>
public abstract class Bench : TestKit
{
    private protected static readonly PackageName Notes = new("com.example.notes");

    private static readonly Platform Platform = new(
        25, [], null, [], [], [], [], new(default, default, default),
        new(Seconds(10), Seconds(10), Seconds(10), Seconds(0.2), Seconds(0.5), Seconds(1), TimeSpan.FromDays(3), TimeSpan.FromDays(3)),
        new(CopyAttempts: 4, Sessions: 4, Users: 4, InstalldCommand: 1024, Storage: 1L << 30, FullBytes: 1 << 20, LowBytes: 1 << 24));

    protected Bench() : base("akka.test.single-expect-default = 30s")
    {
        Runtime = new LiveRuntime(Sys);
        Device = new Device(Runtime, Platform);
    }

    private protected LiveRuntime Runtime { get; }

    private protected Device Device { get; }

    /// <summary>Sends a request from the test's own actor, and waits for the reply.</summary>
    private protected T Call<T>(IActorRef actor, IRequest<T> request) => (T)Exchange(actor, request);

    private protected object Exchange(IActorRef actor, object request)
    {
        Runtime.Inject(actor, request, TestActor);
        return ExpectMsg<Reply>().Value;
    }

    /// <summary>Sends a request from a probe of its own, for a reply that is expected to wait.</summary>
    private protected TestProbe Begin(IActorRef actor, object request)
    {
        var probe = CreateTestProbe();
        Runtime.Inject(actor, request, probe.Ref);
        Runtime.Settle();
        return probe;
    }

    private static TimeSpan Seconds(double seconds) => TimeSpan.FromSeconds(seconds);
}
