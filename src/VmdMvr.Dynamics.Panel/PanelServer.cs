using System.Globalization;
using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using VmdMvr.Dynamics.Actors;
using VmdMvr.Dynamics.Panel.Modbus;
using VmdMvr.Dynamics.Results.Pages;
using VmdMvr.Dynamics.Scenarios;

namespace VmdMvr.Dynamics.Panel;

/// <summary>How a plant is served, beside its panel.</summary>
/// <param name="Speed">Simulated seconds in a second; zero for as fast as it goes.</param>
/// <param name="Modbus">Where controllers connect; null for nowhere.</param>
/// <param name="IsLockstep">Whether only a controller moves the plant on.</param>
public sealed record ServeOptions(double Speed = 1, IPEndPoint? Modbus = null, bool IsLockstep = false);

/// <summary>Serves the panel on loopback. The page polls and the server holds all state, so no browser can hold the plant up.</summary>
public sealed class PanelServer : IDisposable
{
    private const int LargestRequest = 4096;
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; connect-src 'self'; img-src data: blob:; frame-ancestors 'none'; base-uri 'none'; form-action 'none'";

    private static readonly string[] SharedAssets = ["page.css", "plotly.js", "flowsheet.js", "trends.js"];

    private readonly ActorHost _actors = new();
    private readonly CancellationTokenSource _closing = new();
    private readonly Pacer _pacer;
    private readonly PanelCommands _commands;
    private readonly ModbusLink? _link;
    private readonly Dictionary<string, string> _fixed = [];
    private readonly WebApplication _app;

    /// <param name="folder">Where snapshots and saved scenarios go.</param>
    /// <param name="port">Zero for any that is free.</param>
    public PanelServer(Scenario scenario, string folder, int port, ServeOptions? options = null)
    {
        options ??= new ServeOptions();
        _fixed["/plant.json"] = PanelViews.Description(scenario).ToJsonString();
        Array.ForEach(SharedAssets, name => _fixed[$"/{name}"] = Page.Asset(name));
        foreach (string name in typeof(PanelServer).Assembly.GetManifestResourceNames())
        {
            using StreamReader reader = new(typeof(PanelServer).Assembly.GetManifestResourceStream(name)!);
            _fixed[name == "panel.html" ? "/" : $"/{name}"] = reader.ReadToEnd();
        }

        LivePlant plant = new(scenario, _actors, _closing.Token);
        _pacer = new Pacer(plant)
        {
            Speed = Math.Min(options.Speed, PanelCommands.FastestSpeed),
            IsLockstep = options.IsLockstep,
        };
        _link = options.Modbus is null ? null : new ModbusLink(_pacer, plant, options.Modbus);
        _commands = new PanelCommands(_pacer, folder);

        // An empty builder reads no settings, so no environment variable can open another address.
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(
            new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory }
        );
        builder
            .WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel =>
            {
                kestrel.Listen(IPAddress.Loopback, port);
                kestrel.AddServerHeader = false;
                kestrel.Limits.MaxRequestBodySize = LargestRequest;
                kestrel.Limits.MaxConcurrentConnections = 200;
            });
        _app = builder.Build();
        _app.Run(Answer);
    }

    /// <summary>Returns the page's address.</summary>
    /// <exception cref="IOException">The port is taken.</exception>
    public string Start()
    {
        _app.StartAsync().GetAwaiter().GetResult();
        return _app.Urls.Single();
    }

    /// <summary>Lets controllers connect, and sets the plant running unless it is in lockstep. Returns their address.</summary>
    /// <exception cref="System.Net.Sockets.SocketException">The address cannot be used.</exception>
    public IPEndPoint StartModbus()
    {
        IPEndPoint endpoint = _link!.Start();
        _pacer.Use(_ => _pacer.IsRunning = !_pacer.IsLockstep);
        return endpoint;
    }

    /// <summary>Saves what the operator has done since the last time, and says where. Null if there is nothing.</summary>
    public string? SaveWhatIsLeft() =>
        _pacer.Use(live => live.Journal.LastUnsavedTime is not null && live.Clock.Tick > 0)
            ? _commands.Carry(new PanelCommand("save", null, null)).Message
            : null;

    public void Dispose()
    {
        _closing.Cancel();
        _link?.Dispose();
        _app.StopAsync(_closing.Token).GetAwaiter().GetResult();
        ((IDisposable)_app).Dispose();
        _pacer.Dispose();
        _actors.Dispose();
        _closing.Dispose();
    }

    /// <summary>The Host stops a name that is rebound to this machine, and the Origin another site's page.</summary>
    private static bool IsOwn(HttpRequest request) =>
        request.Host.Host is "127.0.0.1" or "localhost"
        && (request.Headers.Origin.Count == 0 || request.Headers.Origin == $"http://{request.Host}")
        && (request.Path == "/" || request.Headers["Sec-Fetch-Site"] is [] or ["same-origin" or "none"]);

    private static string TypeOf(string path) =>
        Path.GetExtension(path) switch
        {
            ".js" => "text/javascript",
            ".css" => "text/css",
            ".json" => "application/json",
            _ => "text/html",
        };

    private async Task Answer(HttpContext context)
    {
        HttpRequest request = context.Request;
        IHeaderDictionary headers = context.Response.Headers;
        string path = context.Request.Path.Value ?? "/";
        headers.ContentSecurityPolicy = Policy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        (int status, string text) = !IsOwn(request)
            ? (StatusCodes.Status403Forbidden, "The panel answers only its own page, at 127.0.0.1 or localhost.")
            : (request.Method, path) switch
            {
                ("GET", "/state.json") => (
                    StatusCodes.Status200OK,
                    _pacer.Use(live => PanelViews.State(live, _pacer, _link)).ToJsonString()
                ),
                ("GET", "/trends.json") => (StatusCodes.Status200OK, Trends(request.Query).ToJsonString()),
                ("GET", _) when _fixed.TryGetValue(path, out string? asset) => (StatusCodes.Status200OK, asset),
                ("POST", "/command.json") => await Command(request),
                _ => (StatusCodes.Status404NotFound, "There is no such page."),
            };
        (context.Response.StatusCode, context.Response.ContentType) = (
            status,
            $"{(status == StatusCodes.Status200OK ? TypeOf(path) : "text/plain")}; charset=utf-8"
        );
        await context.Response.WriteAsync(text, context.RequestAborted);
    }

    private JsonObject Trends(IQueryCollection query)
    {
        double Time(string key, double otherwise) =>
            double.TryParse(query[key], CultureInfo.InvariantCulture, out double time) ? time : otherwise;
        return _pacer.Use(live =>
            PanelViews.Trends(live, query["tags"].ToString().Split(','), Time("from", 0), Time("to", double.MaxValue))
        )();
    }

    private async Task<(int Status, string Text)> Command(HttpRequest request)
    {
        try
        {
            if (
                request.HasJsonContentType()
                && await JsonSerializer.DeserializeAsync<PanelCommand>(request.Body, JsonSerializerOptions.Web)
                    is { } command
            )
            {
                (bool isDone, string message) = _commands.Carry(command);
                return (
                    StatusCodes.Status200OK,
                    new JsonObject { ["isDone"] = isDone, ["message"] = message }.ToJsonString()
                );
            }
        }
        catch (BadHttpRequestException refusal)
        {
            return (refusal.StatusCode, refusal.Message);
        }
        catch (JsonException)
        {
            // Answered below.
        }

        return (StatusCodes.Status400BadRequest, "A command is JSON with an action, and a name and a value as text.");
    }
}
