namespace PmsActors.Actors;

/// <summary>Android's writeSessionsAsync.</summary>
internal sealed record SaveInBackground(IRequest<Done> Change);

/// <summary>Answered once every write that was asked for earlier is on the disk.</summary>
internal sealed record CatchUp : IRequest<Done>;

/// <summary>The "android.io" thread, which writes install_sessions.xml when nobody waits for it. A restart loses what it has not got to.</summary>
internal sealed class IoThread(Member member, Device device) : Looper(member)
{
    public override Footprint FootprintOf(object message) => message is CatchUp ? Footprint.ReadsAll : Footprint.Everything;

    protected override Flow Handle(object message) => message is SaveInBackground save ? Write(save.Change) : Answer(Done.Value);

    private async Flow Write(IRequest<Done> change) => await Call(device.Disk, change);
}
