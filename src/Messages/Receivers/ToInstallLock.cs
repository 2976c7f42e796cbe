namespace PmsActors.Messages;

internal sealed record AcquireLock : IRequest<Done>;

internal sealed record ReleaseLock : IPrompt;
