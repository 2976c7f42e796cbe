using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using System.Runtime.Serialization;
using PmsActors.Host;
using PmsActors.Host.Cluster;
using PmsActors.Scenarios;

namespace PmsActors.Cluster.Tests;

public class GuardTests : Site
{
    /// <summary>This asks the options alone, so no node would start even if they failed to refuse.</summary>
    [Theory]
    [InlineData("192.0.2.1:7600", "needs mutual TLS")]
    [InlineData("[2001:db8::1]:7600", "needs mutual TLS")]
    [InlineData("leader.invalid:7600", "needs mutual TLS")]
    [InlineData("127.0.0.1.invalid:7600", "needs mutual TLS")]
    [InlineData("0.0.0.0:7600", "stands for all")]
    [InlineData("[::]:7600", "stands for all")]
    public void Without_TLS_only_loopback_will_do(string address, string cause)
    {
        var (campaign, worker) = (new CampaignOptions(), new WorkerOptions());
        var job = new Job(BuiltIn.StressScenario(), Strategy: null, Seed: 1);

        AssertRefused(() => campaign.Read(Parse(campaign.Symbols, "--listen", address), job, resumed: null));
        AssertRefused(() => worker.Read(Parse(worker.Symbols, "--join", address)));
        AssertRefused(() => worker.Read(Parse(worker.Symbols, "--join", "127.0.0.1:7600", "--bind", address)));

        void AssertRefused(Func<object> read) => Assert.Contains(cause, Assert.Throws<BadInputException>(read).Message);

        static Request Parse(IEnumerable<Symbol> symbols, params string[] arguments)
        {
            var command = new RootCommand();
            foreach (var option in symbols.Cast<Option>())
                command.Add(option);
            return new(command.Parse(arguments), new(TextWriter.Null, TextWriter.Null), CancellationToken.None);
        }
    }

    [Theory]
    [InlineData("7600", "127.0.0.1:7600")]
    [InlineData("LocalHost:7600", "127.0.0.1:7600")]
    [InlineData("[0:0::1]:7600", "[::1]:7600")]
    public void Each_address_has_one_spelling(string typed, string spelled) => Assert.Equal(spelled, $"{Endpoint.Parse("--join", typed)}");

    [Theory]
    [InlineData("needs HOST:PORT", "stress", "--listen", "localhost")]
    [InlineData("needs HOST:PORT", "stress", "--listen", "localhost:65536")]
    [InlineData("needs HOST:PORT", "worker", "--join", "a\"}:1")]
    [InlineData("needs the port", "worker", "--join", "localhost:0")]
    [InlineData("--workers must be from 1", "stress", "--workers", "0")]
    [InlineData("--tls-ca needs --listen", "stress", "--tls-ca", "ca.pem")]
    [InlineData("needs a journal", "stress", "--resume", "last", "--journal", "none")]
    [InlineData("needs a SCENARIO", "explore")]
    public async Task A_mistake_is_named(string cause, params string[] arguments)
    {
        var refused = await Tool.Here(arguments);

        Assert.Contains(cause, refused.Error);
        Assert.Equal(2, refused.Exit);
    }

    [Fact]
    public async Task Two_leaders_do_not_share_a_port()
    {
        var address = await Lead(Stress).Address();

        var second = await Lead(Stress, at: address).Finish();

        Assert.StartsWith($"Cannot listen on {address}", second.Error);
        Assert.Equal(2, second.Exit);
    }

    [Fact]
    public async Task A_worker_gives_up_on_a_port_that_nobody_serves()
    {
        using var reserved = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        reserved.Bind(new IPEndPoint(IPAddress.Loopback, 0));

        var worker = await Tool.Here(["worker", "--join", $"{reserved.LocalEndPoint}", "--wait", "1s"]);

        Assert.StartsWith($"No leader answers at {reserved.LocalEndPoint}", worker.Error);
        Assert.Equal(2, worker.Exit);
    }

    [Fact]
    public async Task A_node_neither_writes_nor_reads_a_type_that_has_no_serializer_of_its_own()
    {
        const int Json = 1, Protobuf = 2, RemoteDeployment = 3;
        await using var node = new Node(new(Endpoint.Loopback, Tls: null), Worker.Role, distrusted: _ => { });
        var serialization = node.System.Serialization;
        var ours = serialization.FindSerializerFor(new Dismissed());

        Assert.IsType<WireSerializer>(ours);
        Assert.Throws<SerializationException>(() => serialization.Serialize(new Version()));
        foreach (var serializer in new[] { Json, Protobuf, RemoteDeployment, ours.Identifier })
            Assert.Throws<SerializationException>(() => serialization.Deserialize(WireSerializer.Pack(new { }), serializer, typeof(Version).AssemblyQualifiedName));
    }
}
