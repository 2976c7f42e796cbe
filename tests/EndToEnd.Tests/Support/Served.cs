using System.Globalization;
using System.Text;

namespace PmsActors.EndToEnd.Tests;

/// <summary><c>pms serve</c> in this process, on a free port of the loopback address.</summary>
internal sealed class Served : IAsyncDisposable
{
    private readonly CancellationTokenSource stop = new();
    private readonly Lines output = new(), error = new();
    private Task<int> running;

    public int Port { get; private set; }

    public string Serial => $"127.0.0.1:{Port}";

    public static int PortIn(string line) => int.Parse(Assert.Single(System.Text.RegularExpressions.Regex.Matches(line, @"^listening on 127\.0\.0\.1:(\d+)$")).Groups[1].Value, CultureInfo.InvariantCulture);

    /// <summary>It keeps no journal unless the options name one.</summary>
    public static async Task<Served> Start(params string[] options)
    {
        var served = new Served();
        string[] arguments = ["serve", "--port", "0", .. options, .. options.Contains("--journal") ? [] : new[] { "--journal", "none" }];
        served.running = Task.Run(() => Host.Pms.Run(arguments, new(served.output, served.error), served.stop.Token));
        await Task.WhenAny(served.output.First, served.running).WaitAsync(Tools.Patience);
        Assert.True(served.output.First.IsCompleted, $"{served.error}");
        served.Port = PortIn(await served.output.First);
        return served;
    }

    public Task<Wire> Connect() => Wire.Connect(Port);

    public async Task<Finished> Stop()
    {
        await stop.CancelAsync();
        return new(await running.WaitAsync(Tools.Patience), $"{output}", $"{error}");
    }

    public async ValueTask DisposeAsync()
    {
        var (exit, _, complaints) = await Stop();
        stop.Dispose();
        Assert.True(exit == 0 && !complaints.Contains("defect", StringComparison.Ordinal), complaints);
    }

    private sealed class Lines : TextWriter
    {
        private readonly StringBuilder text = new();
        private readonly TaskCompletionSource<string> first = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public override Encoding Encoding => Encoding.UTF8;

        public Task<string> First => first.Task;

        public override void Write(char value)
        {
            lock (text)
            {
                if (value == '\n')
                    first.TrySetResult($"{text}".TrimEnd());
                text.Append(value);
            }
        }

        public override string ToString()
        {
            lock (text)
                return $"{text}";
        }
    }
}
