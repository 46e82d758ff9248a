//! TLS 1.3 with a pinned certificate.
//!
//! There is no certificate authority, host name or expiry date to check. The job accepts only the
//! certificate whose fingerprint is in its ticket, from whoever has that certificate's key.

use std::sync::Arc;

use rustls::client::Resumption;
use rustls::client::danger::{HandshakeSignatureValid, ServerCertVerified, ServerCertVerifier};
use rustls::crypto::ring::{self, cipher_suite, kx_group};
use rustls::crypto::{CryptoProvider, WebPkiSupportedAlgorithms, verify_tls13_signature};
use rustls::pki_types::{CertificateDer, PrivatePkcs8KeyDer, ServerName, UnixTime};
use rustls::server::NoServerSessionStorage;
use rustls::version::TLS13;
use rustls::{CertificateError, ClientConfig, ClientConnection, DigitallySignedStruct, Error};
use rustls::{PeerIncompatible, ServerConfig, SignatureScheme};

use super::trust::{Digest, Identity};

/// Returns the cryptographic algorithms that both sides use.
// rustls marks its ring provider as deprecated, because ring has no post-quantum key exchange. The
// alternative provider needs a far larger build of C code.
#[allow(deprecated)]
fn provider() -> Arc<CryptoProvider> {
    let cipher_suites =
        vec![cipher_suite::TLS13_AES_128_GCM_SHA256, cipher_suite::TLS13_CHACHA20_POLY1305_SHA256];
    // The default list of key exchanges puts P-384 first, which takes longer than all the rest of a
    // call.
    let kx_groups = vec![kx_group::X25519, kx_group::SECP256R1];
    Arc::new(CryptoProvider { cipher_suites, kx_groups, ..ring::default_provider() })
}

/// Returns the TLS settings of an agent that presents `identity`.
pub fn server_config(identity: &Identity) -> Result<Arc<ServerConfig>, Error> {
    let key = PrivatePkcs8KeyDer::from(identity.key.clone());
    let mut config = ServerConfig::builder_with_provider(provider())
        .with_protocol_versions(&[&TLS13])?
        .with_no_client_auth()
        .with_single_cert(vec![identity.certificate.clone().into()], key.into())?;
    // Each call comes from a new process, which could never resume an earlier TLS session.
    config.send_tls13_tickets = 0;
    config.session_storage = Arc::new(NoServerSessionStorage {});
    Ok(Arc::new(config))
}

/// Returns the job's side of a TLS connection that accepts only the certificate with `fingerprint`.
pub fn client_connection(fingerprint: Digest) -> Result<ClientConnection, Error> {
    let provider = provider();
    let verifier = PinnedCertificateVerifier {
        fingerprint,
        algorithms: provider.signature_verification_algorithms,
    };
    let mut config = ClientConfig::builder_with_provider(provider)
        .with_protocol_versions(&[&TLS13])?
        .dangerous()
        .with_custom_certificate_verifier(Arc::new(verifier))
        .with_no_client_auth();
    config.resumption = Resumption::disabled();
    // The server is named by an IP address, so that the handshake carries no host name.
    ClientConnection::new(Arc::new(config), std::net::Ipv4Addr::UNSPECIFIED.into())
}

/// Accepts the one certificate whose SHA-256 hash is `fingerprint`.
#[derive(Debug)]
struct PinnedCertificateVerifier {
    fingerprint: Digest,
    algorithms: WebPkiSupportedAlgorithms,
}

impl ServerCertVerifier for PinnedCertificateVerifier {
    fn verify_server_cert(
        &self,
        certificate: &CertificateDer,
        _: &[CertificateDer],
        _: &ServerName,
        _: &[u8],
        _: UnixTime,
    ) -> Result<ServerCertVerified, Error> {
        if Digest::of(certificate) == self.fingerprint {
            Ok(ServerCertVerified::assertion())
        } else {
            Err(CertificateError::ApplicationVerificationFailure.into())
        }
    }

    fn verify_tls13_signature(
        &self,
        message: &[u8],
        certificate: &CertificateDer,
        signature: &DigitallySignedStruct,
    ) -> Result<HandshakeSignatureValid, Error> {
        verify_tls13_signature(message, certificate, signature, &self.algorithms)
    }

    fn verify_tls12_signature(
        &self,
        _: &[u8],
        _: &CertificateDer,
        _: &DigitallySignedStruct,
    ) -> Result<HandshakeSignatureValid, Error> {
        Err(PeerIncompatible::Tls12NotOfferedOrEnabled.into())
    }

    fn supported_verify_schemes(&self) -> Vec<SignatureScheme> {
        self.algorithms.supported_schemes()
    }
}

#[cfg(test)]
mod tests {
    use rustls::{Connection, NamedGroup, ServerConnection};

    use super::*;

    /// If rustls or rcgen changes its defaults, calls must not get slower or need another round
    /// trip.
    #[test]
    fn one_round_trip_agrees_on_the_fast_curves() {
        let identity = Identity::generate().unwrap();
        let key = rcgen::KeyPair::try_from(&*identity.key).unwrap();
        assert_eq!(key.algorithm(), &rcgen::PKCS_ECDSA_P256_SHA256);

        let mut job = Connection::from(client_connection(identity.fingerprint()).unwrap());
        let mut agent = ServerConnection::new(server_config(&identity).unwrap()).unwrap().into();
        let deliver = |from: &mut Connection, to: &mut Connection| {
            let mut records = Vec::new();
            from.write_tls(&mut records).unwrap();
            to.read_tls(&mut &*records).unwrap();
            to.process_new_packets().unwrap();
        };
        deliver(&mut job, &mut agent);
        deliver(&mut agent, &mut job);
        let group = job.negotiated_key_exchange_group().unwrap().name();
        assert_eq!((group, job.peer_certificates().is_some()), (NamedGroup::X25519, true));
    }
}
