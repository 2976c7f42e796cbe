using System.Text.Json;
using Akka.Actor;
using Akka.Persistence.Sql.Journal.Types;
using Akka.Serialization;
using LinqToDB.Interceptors;
using PmsActors.Host.Journal.Campaigns;

namespace PmsActors.Host.Journal;

/// <summary>Gives <see cref="RunFormat"/> to Akka, and is the only serializer that ever sees a stored row.</summary>
internal sealed class RunSerializer(ExtendedActorSystem system) : SerializerWithStringManifest(system)
{
    /// <summary>"PMS" in ASCII. It is stored in every row.</summary>
    private const int Id = 0x504D53;

    private const string CampaignManifest = "campaign";

    public override int Identifier => Id;

    public override string Manifest(object o) => o is Checkpoint ? CampaignManifest : RunFormat.ManifestOf(o);

    public override byte[] ToBinary(object obj) =>
        obj is Checkpoint checkpoint ? JsonSerializer.SerializeToUtf8Bytes(new { campaign = checkpoint.Campaign }) : RunFormat.Write(obj);

    public override object FromBinary(byte[] bytes, string manifest) =>
        manifest == CampaignManifest ? JsonFields.Read(bytes, json => new Checkpoint(json.Value("campaign"))) : RunFormat.Read(manifest, bytes);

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
