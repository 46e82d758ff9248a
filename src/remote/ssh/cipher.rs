//! Chooses the cipher that a link asks for first, because a large copy spends most of its time in
//! ssh's cipher.

/// A processor with AES instructions runs this cipher faster than OpenSSH's own first choice.
const FAST_CIPHER: &str = "aes256-gcm@openssh.com";

/// OpenSSH's own first choice.
const USUAL_CIPHER: &str = "chacha20-poly1305@openssh.com";

/// Moves the fast cipher to the front of the comma-separated list `ciphers`. Returns `None` if the
/// user has put another cipher first, or does not allow the fast one.
pub fn with_fast_cipher_first(ciphers: &str) -> Option<String> {
    let mut ciphers: Vec<_> = ciphers.split(',').collect();
    if ciphers.first() != Some(&USUAL_CIPHER) || !ciphers.contains(&FAST_CIPHER) {
        return None;
    }
    ciphers.sort_by_key(|&cipher| cipher != FAST_CIPHER);
    Some(ciphers.join(","))
}

#[cfg(target_arch = "x86_64")]
pub fn has_aes_instructions() -> bool {
    is_x86_feature_detected!("aes")
}

#[cfg(not(target_arch = "x86_64"))]
pub fn has_aes_instructions() -> bool {
    false
}

#[test]
fn the_fast_cipher_is_never_added_and_never_put_before_one_that_the_user_chose() {
    assert_eq!(
        with_fast_cipher_first(&format!("{USUAL_CIPHER},aes128-ctr,{FAST_CIPHER}")),
        Some(format!("{FAST_CIPHER},{USUAL_CIPHER},aes128-ctr"))
    );
    assert_eq!(with_fast_cipher_first(&format!("{USUAL_CIPHER},aes128-ctr")), None);
    assert_eq!(with_fast_cipher_first(&format!("aes128-ctr,{FAST_CIPHER}")), None);
}
