using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography.X509Certificates;

namespace VmdMvr.Dynamics.Actors.Clustering;

/// <summary>What a node shows in mutual TLS, and whom it trusts: holders of the same certificate, or of one from an authority.</summary>
[Experimental(Surface.ForSiblings)]
public sealed record Credentials(X509Certificate2 Own, X509Certificate2? Authority)
{
    internal bool Trusts(X509Certificate2? peer)
    {
        using X509Chain chain = new();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.DisableCertificateDownloads = true;
        chain.ChainPolicy.CustomTrustStore.AddRange(
            Authority is null ? new X509Certificate2Collection() : new X509Certificate2Collection(Authority)
        );
        return peer is not null
            && peer.NotAfter > DateTime.Now
            && (peer.RawData.AsSpan().SequenceEqual(Own.RawData) || (Authority is not null && chain.Build(peer)));
    }
}
