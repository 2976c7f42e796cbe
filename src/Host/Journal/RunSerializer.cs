using Akka.Actor;
using Akka.Persistence.Sql.Journal.Types;
using Akka.Serialization;
using LinqToDB.Interceptors;

namespace PmsActors.Host.Journal;

/// <summary>Gives <see cref="RunFormat"/> to Akka, and is the only serializer that ever sees a stored row.</summary>
internal sealed class RunSerializer(ExtendedActorSystem system) : SerializerWithStringManifest(system)
{
    /// <summary>"PMS" in ASCII. It is stored in every row.</summary>
    private const int Id = 0x504D53;

    public override int Identifier => Id;

    public override string Manifest(object o) => RunFormat.ManifestOf(o);

    public override byte[] ToBinary(object obj) => RunFormat.Write(obj);

    public override object FromBinary(byte[] bytes, string manifest) => RunFormat.Read(manifest, bytes);

    /// <summary>
    /// The plugin lets each row choose its serializer, and for a row that names none it loads the .NET type in the
    /// manifest. Turning Akka's fallback off prevents neither, so the choice is taken from the row as it is read.
    /// </summary>
    internal sealed class ClaimEveryRow : EntityServiceInterceptor
    {
        public override object EntityCreated(EntityCreatedEventData eventData, object entity)
        {
            if (entity is JournalRow row)
                row.Identifier = Id;
            return entity;
        }
    }
}
