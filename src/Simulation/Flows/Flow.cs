using System.Runtime.CompilerServices;

namespace PmsActors.Simulation;

/// <summary>What a flow may await. A <see cref="Task"/> is not one, so a real thread or timer cannot get in by mistake.</summary>
internal interface IPause : INotifyCompletion;

/// <summary>
/// An async method that runs on one <see cref="Looper"/>. It resumes inline when its reply arrives, and knows no thread
/// pool and no synchronization context.
/// </summary>
[AsyncMethodBuilder(typeof(FlowBuilder))]
internal abstract class Flow : IPause
{
    public static readonly Flow Completed = Flow<bool>.Of(true);

    private Action? continuation;

    public bool IsCompleted { get; private set; }

    public Exception? Error { get; private set; }

    public static Flow Failed(Exception error)
    {
        var flow = new Flow<bool>();
        flow.Finish(error);
        return flow;
    }

    public Flow GetAwaiter() => this;

    public void OnCompleted(Action continuation) => this.continuation = continuation;

    public void GetResult()
    {
        if (Error is not null)
            throw Error is IModelledException ? Error : SimulatorDefectException.From(Error);
    }

    public void Finish(Exception? error)
    {
        Error = error;
        IsCompleted = true;
        continuation?.Invoke();
    }
}

[AsyncMethodBuilder(typeof(FlowBuilder<>))]
internal class Flow<T> : Flow
{
    private T? result;

    public static Flow<T> Of(T value)
    {
        var flow = new Flow<T>();
        flow.Return(value);
        return flow;
    }

    public new Flow<T> GetAwaiter() => this;

    public new T GetResult()
    {
        base.GetResult();
        return result!;
    }

    public void Return(T value)
    {
        result = value;
        Finish(null);
    }
}
