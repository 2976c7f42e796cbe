using System.Net;
using System.Net.Sockets;
using PmsActors.Host.Journal;
using PmsActors.Host.Journal.Postgres;

namespace PmsActors.Host.Tests.Journal;

public class UrlTests
{
    [Fact]
    public void Each_part_of_a_url_is_read()
    {
        var settings = PostgresUrl.Parse("postgresql://m%40e:a%2Fb;c@[::1]:6000/my%20runs?sslmode=verify-full");

        Assert.Equal(("m@e", "a/b;c", "::1", 6000, "my runs", Npgsql.SslMode.VerifyFull), (settings.Username, settings.Password, settings.Host, settings.Port, settings.Database, settings.SslMode));
    }

    [Theory]
    [InlineData("postgres://me:se cret@localhost:1/runs", "postgres://me@localhost:1/runs")]
    [InlineData("postgres://localhost/runs?password=secret&user=me", "postgres://localhost/runs?user=me")]
    [InlineData("postgres://localhost:1/runs?user=me&password=secret", "postgres://localhost:1/runs?user=me")]
    public void A_url_is_shown_without_its_password(string url, string shown) => Assert.Equal(shown, JournalTarget.WithoutPasswords(url));

    [Theory]
    [InlineData("journal", "list", "--journal", "postgres://me:secret@/runs")]
    [InlineData("journal", "list", "--journal", "postgres://me:secret/x@localhost/runs")]
    [InlineData("journal", "list", "--journal", "mysql://me:secret@localhost/runs")]
    [InlineData("journal", "list", "--journal", "postgres://localhost/runs?pasword=secret")]
    [InlineData("journal", "list", "postgres://me:secret@localhost/runs")]
    [InlineData("journal", "list", "--jornal=postgres://me:secret@localhost/runs")]
    [InlineData("run", "postgres://me:secret@localhost/runs")]
    [InlineData("replay", "postgres://me:secret@localhost/runs")]
    public async Task A_url_that_is_malformed_or_misplaced_is_refused_without_its_password(params string[] arguments)
    {
        using var printed = new StringWriter();

        Assert.Equal(2, await Pms.Run(arguments, new(printed, printed)));

        Assert.DoesNotContain("secret", $"{printed}");
    }

    [Fact]
    public async Task A_server_that_is_down_fails_the_command_before_it_searches()
    {
        using var reserved = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        reserved.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        using var printed = new StringWriter();

        var exit = await Pms.Run(["stress", "--for", "1h", "--journal", $"postgres://me:secret@{reserved.LocalEndPoint}/runs"], new(printed, printed));

        Assert.StartsWith($"The journal postgres://me@{reserved.LocalEndPoint}/runs cannot be reached", $"{printed}");
        Assert.Equal(3, exit);
    }
}
