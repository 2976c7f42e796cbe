namespace PmsActors.Messages;

/// <summary>A message whose sender waits for a <see cref="Reply"/>.</summary>
internal interface IRequest;

/// <summary>A request whose reply holds a <typeparamref name="TReply"/>.</summary>
internal interface IRequest<TReply> : IRequest;

/// <summary>The reply to a request that returns nothing.</summary>
internal sealed record Done
{
    public static readonly Done Value = new();

    private Done()
    {
    }
}

/// <summary>
/// A message that a parked receiver is certain to wait for, and that races with nothing. It arrives as soon as its
/// sender's earlier messages have, without a scheduling choice.
/// </summary>
/// <remarks>
/// Nobody waits for a request, and it does race with whatever parks its receiver. So a prompt request takes a choice like
/// any other, and only counts as reading: any number of them commute.
/// </remarks>
internal interface IPrompt;

/// <param name="Value">The result, or an exception that is thrown again in the caller.</param>
internal sealed record Reply(object? Value) : IPrompt;

/// <summary>A message whose arrival ends everything in progress: flows, queues, outboxes and timers.</summary>
internal interface IRestart;

/// <summary>A value that timelines and journals show as its <see cref="object.ToString"/>, not field by field.</summary>
internal interface IBrief;

/// <summary>The name under which a message appears in the default timeline. Messages without one are detail.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class AndroidNameAttribute(string name) : Attribute
{
    public string Name { get; } = name;
}
