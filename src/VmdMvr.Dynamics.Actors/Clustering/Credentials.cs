using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography.X509Certificates;

namespace VmdMvr.Dynamics.Actors.Clustering;

/// <summary>What a node shows in mutual TLS, and whom it trusts: holders of the same certificate, or of one from an authority.</summary>
/// <param name="Authorities">Roots or intermediates. Each is trusted by itself.</param>
[Experimental(Surface.ForSiblings)]
public sealed record Credentials(X509Certificate2 Own, X509Certificate2Collection? Authorities)
{
    /// <summary>The other certificates in this node's own file. They can link a peer to an authority, and are not trusted themselves.</summary>
    public X509Certificate2Collection Intermediates { get; init; } = [];

    /// <param name="shown">The chain that the peer has sent, if any.</param>
    internal bool Trusts(X509Certificate2? peer, X509Chain? shown = null) =>
        peer is not null && peer.NotAfter > DateTime.Now && (AreSame(peer, Own) || IsFromAuthority(peer, shown));

    private static bool AreSame(X509Certificate2 one, X509Certificate2 other) =>
        one.RawDataMemory.Span.SequenceEqual(other.RawDataMemory.Span);

    private bool IsFromAuthority(X509Certificate2 peer, X509Chain? shown)
    {
        X509Certificate2Collection authorities = Authorities ?? [];
        using X509Chain chain = new();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.DisableCertificateDownloads = true;
        chain.ChainPolicy.CustomTrustStore.AddRange(authorities);
        chain.ChainPolicy.ExtraStore.AddRange(
            (X509Certificate2[])[.. authorities, .. Intermediates, .. shown?.ChainPolicy.ExtraStore ?? []]
        );

        // .NET trusts only roots. So a chain may end anywhere, if it is sound and passes through one of the authorities.
        chain.ChainPolicy.VerificationFlags = X509VerificationFlags.AllowUnknownCertificateAuthority;
        return chain.Build(peer)
            && chain.ChainElements.Any(element =>
                authorities.Any(authority => AreSame(authority, element.Certificate))
            );
    }
}
