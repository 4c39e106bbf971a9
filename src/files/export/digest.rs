//! A hash that is the same on every machine and in every release.

/// The 128-bit FNV-1a hash of `parts`. UIDs and file names depend on it, so it must never change.
pub fn digest(parts: &[&str]) -> u128 {
    const OFFSET_BASIS: u128 = 0x6c62272e07bb014262b821756295c58d;
    const PRIME: u128 = 0x0000000001000000000000000000013b;
    // UTF-8 never has this byte, so ["ab", "c"] and ["a", "bc"] differ.
    const END_OF_PART: u8 = 0xff;
    let bytes = parts.iter().flat_map(|part| part.bytes().chain([END_OF_PART]));
    bytes.fold(OFFSET_BASIS, |hash, byte| (hash ^ u128::from(byte)).wrapping_mul(PRIME))
}

/// Eight hexadecimal digits of the [`digest`] of `text`.
pub fn short_digest(text: &str) -> String {
    let hash = digest(&[text]);
    format!("{:08x}", (hash ^ hash >> 32 ^ hash >> 64 ^ hash >> 96) as u32)
}
