namespace PmsActors.Actors;

internal interface IDiskOperation
{
    object? Apply(Files files);
}

/// <summary>A system call, or an installd command. It happens whole or not at all, and is durable once it has answered.</summary>
internal abstract record DiskOperation<T> : IRequest<T>, IDiskOperation
{
    object? IDiskOperation.Apply(Files files) => Run(files);

    public abstract T Run(Files files);
}

/// <summary>The file systems. They are all that is left after a power cut.</summary>
internal sealed class Disk(Member member, Device device) : Looper<DiskState>(member, new(Folder.Empty))
{
    public override bool OutlivesRestart => true;

    public override Footprint FootprintOf(object message)
    {
        var tracer = new Tracer();
        ((IDiskOperation)message).Apply(new Files(State, device.Platform.Limits, tracer));
        return tracer.Footprint;
    }

    protected override Flow Handle(object message)
    {
        var files = new Files(State, device.Platform.Limits);
        var result = ((IDiskOperation)message).Apply(files);
        State = files.State;
        return Answer(result);
    }
}
