using System.Runtime.CompilerServices;
using PmsActors.Messages;

// The compiler looks these members up by name and calls them on an instance.
#pragma warning disable CA1822

namespace PmsActors.Simulation;

/// <summary>Lets the compiler build an <c>async Flow&lt;T&gt;</c> method.</summary>
internal struct FlowBuilder<T>
{
    private Flow<T>? flow;
    private Action? resume;

    public Flow<T> Task => flow ??= new Flow<T>();

    public static FlowBuilder<T> Create() => default;

    public readonly void Start<TMachine>(ref TMachine machine) where TMachine : IAsyncStateMachine => machine.MoveNext();

    public readonly void SetStateMachine(IAsyncStateMachine machine)
    {
    }

    public void SetResult(T result) => Task.Return(result);

    public void SetException(Exception error) => Task.Finish(error);

    public void AwaitOnCompleted<TPause, TMachine>(ref TPause pause, ref TMachine machine)
        where TPause : IPause
        where TMachine : IAsyncStateMachine
    {
        if (resume is null)
        {
            // This builder is a field of the machine, so it is filled in before the machine is copied to the heap.
            var parked = new Parked<TMachine>();
            flow = parked;
            resume = parked.Resume;
            parked.Machine = machine;
        }

        pause.OnCompleted(resume);
    }

    public void AwaitUnsafeOnCompleted<TPause, TMachine>(ref TPause pause, ref TMachine machine)
        where TPause : IPause
        where TMachine : IAsyncStateMachine => AwaitOnCompleted(ref pause, ref machine);

    private sealed class Parked<TMachine> : Flow<T> where TMachine : IAsyncStateMachine
    {
        public TMachine Machine = default!;

        public void Resume() => Machine.MoveNext();
    }
}

/// <summary>Lets the compiler build an <c>async Flow</c> method.</summary>
internal struct FlowBuilder
{
    private FlowBuilder<Done> inner;

    public Flow Task => inner.Task;

    public static FlowBuilder Create() => default;

    public readonly void Start<TMachine>(ref TMachine machine) where TMachine : IAsyncStateMachine => machine.MoveNext();

    public readonly void SetStateMachine(IAsyncStateMachine machine)
    {
    }

    public void SetResult() => inner.SetResult(Done.Value);

    public void SetException(Exception error) => inner.SetException(error);

    public void AwaitOnCompleted<TPause, TMachine>(ref TPause pause, ref TMachine machine)
        where TPause : IPause
        where TMachine : IAsyncStateMachine => inner.AwaitOnCompleted(ref pause, ref machine);

    public void AwaitUnsafeOnCompleted<TPause, TMachine>(ref TPause pause, ref TMachine machine)
        where TPause : IPause
        where TMachine : IAsyncStateMachine => inner.AwaitOnCompleted(ref pause, ref machine);
}
