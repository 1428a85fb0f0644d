using System.CommandLine;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using VmdMvr.Dynamics.Actors.Clustering;
using VmdMvr.Dynamics.Scenarios;

namespace VmdMvr.Dynamics.Cli;

/// <summary>The flags that a coordinator and a worker share, and their handling.</summary>
internal sealed class ClusterOptions
{
    public const int MostWorkers = 1024;

    private const string PasswordVariable = "VMDMVR_CERTIFICATE_PASSWORD";

    public Option<string> Workers { get; } =
        new("--workers")
        {
            HelpName = "N",
            Description = "How many episodes this machine runs at a time. [default: its cores]",
        };

    public Option<string> Certificate { get; } =
        new("--certificate")
        {
            HelpName = "FILE",
            Description =
                $"This node's certificate and key for mutual TLS, as PEM or PFX. A password goes in {PasswordVariable}.",
        };

    public Option<string> Authority { get; } =
        new("--authority")
        {
            HelpName = "FILE",
            Description =
                "Also trust the certificates that come from those in this file: roots, intermediates or both.",
        };

    /// <summary>HOST:PORT, or a port alone on loopback.</summary>
    public static IPEndPoint Endpoint(string text, string flag)
    {
        InputException Wrong(string problem, string remedy = "write it like 127.0.0.1:7741") =>
            new(new Location(flag), problem, remedy);
        int colon = text.LastIndexOf(':');
        string host = colon > 0 ? text[..colon] : "127.0.0.1";
        if (!ushort.TryParse(text.AsSpan(colon + 1), NumberStyles.None, CultureInfo.InvariantCulture, out ushort port))
        {
            throw Wrong($"{Spelling.Quoted(text)} does not end in a port from 0 to 65535");
        }

        try
        {
            IPAddress? address = IPAddress.TryParse(host, out IPAddress? plain)
                ? plain
                : Dns.GetHostAddresses(host, AddressFamily.InterNetwork).FirstOrDefault();
            return address?.AddressFamily != AddressFamily.InterNetwork
                    ? throw Wrong($"{Spelling.Quoted(host)} has no IPv4 address")
                : address.Equals(IPAddress.Any)
                    ? throw Wrong(
                        "0.0.0.0 is no address that other nodes can reach",
                        "give this machine's own, with a --certificate for mutual TLS"
                    )
                : new IPEndPoint(address, port);
        }
        catch (Exception cause) when (cause is SocketException or ArgumentException)
        {
            throw Wrong($"there is no host {Spelling.Quoted(host)}");
        }
    }

    /// <summary>Null for none.</summary>
    public Credentials? Credentials(ParseResult parsed)
    {
        if (parsed.GetValue(Certificate) is not { } path)
        {
            return parsed.GetValue(Authority) is null
                ? null
                : throw new InputException(
                    new Location(Authority.Name),
                    "this node has no certificate of its own",
                    "give one with --certificate"
                );
        }

        X509Certificate2 own = Load(path, WithKey);
        return !own.HasPrivateKey
                ? throw new InputException(new Location(path), "the file holds no private key", "put the key in it too")
            : own.NotAfter < DateTime.Now
                ? throw new InputException(new Location(path), "the certificate has expired", "make a new one")
            : new Credentials(own, parsed.GetValue(Authority) is { } authority ? Load(authority, AuthoritiesIn) : null)
            {
                Intermediates = Load(path, AllWithOwn),
            };
    }

    private static bool IsPem(string path) => File.ReadAllText(path).Contains("-----BEGIN", StringComparison.Ordinal);

    private static X509Certificate2Collection AllInPem(string path)
    {
        X509Certificate2Collection all = [];
        all.ImportFromPemFile(path);
        return all.Count > 0 ? all : throw new CryptographicException("it holds none");
    }

    private static X509Certificate2Collection AuthoritiesIn(string path) =>
        IsPem(path) ? AllInPem(path) : [X509CertificateLoader.LoadCertificateFromFile(path)];

    private static X509Certificate2Collection AllWithOwn(string path) =>
        IsPem(path)
            ? AllInPem(path)
            : X509CertificateLoader.LoadPkcs12CollectionFromFile(
                path,
                Environment.GetEnvironmentVariable(PasswordVariable)
            );

    private static X509Certificate2 WithKey(string path)
    {
        string? password = Environment.GetEnvironmentVariable(PasswordVariable);
        if (!IsPem(path))
        {
            return X509CertificateLoader.LoadPkcs12FromFile(path, password);
        }

        // Windows cannot use a key for TLS that has only ever been in memory.
        using X509Certificate2 pem = password is null
            ? X509Certificate2.CreateFromPemFile(path)
            : X509Certificate2.CreateFromEncryptedPemFile(path, password);
        return X509CertificateLoader.LoadPkcs12(pem.Export(X509ContentType.Pkcs12), null);
    }

    private static T Load<T>(string path, Func<string, T> read)
    {
        try
        {
            return read(path);
        }
        catch (Exception cause)
            when (cause is CryptographicException or IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                new Location(path),
                $"no certificate can be read from it ({cause.Message.TrimEnd('.')})",
                $"give PEM or PFX, and any password in {PasswordVariable}"
            );
        }
    }
}
