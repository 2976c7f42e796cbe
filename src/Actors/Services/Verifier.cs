namespace PmsActors.Actors;

/// <summary>The verifier app, at work on one request.</summary>
internal sealed class Verifier(Member member, Device device) : Looper(member)
{
    protected override Flow Handle(object message)
    {
        if (device.Spec.Verifier != VerifierHabit.Silent)
            Post(device.Handler, new PackageVerified(((NeedsVerification)message).Id, device.Spec.Verifier == VerifierHabit.Allow));
        return Flow.Completed;
    }
}
