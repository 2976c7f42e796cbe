namespace PmsActors.Actors;

/// <summary>AppIntegrityManagerService's thread. Every session install waits for it, even when it has no rules.</summary>
internal sealed class IntegrityManager(Member member, Device device) : Looper(member)
{
    protected override Flow Handle(object message)
    {
        if (device.Spec.Integrity != VerifierHabit.Silent)
            Post(device.Handler, new IntegrityVerified(((NeedsIntegrityVerification)message).Id, device.Spec.Integrity != VerifierHabit.Reject));
        return Flow.Completed;
    }
}
