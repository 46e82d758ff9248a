//! Finds out which machine this is, and whether many users work on it at once.

/// Returns a text that identifies this machine. It has both the machine's id and its host name,
/// because when a machine is cloned, often only one of the two is changed.
pub fn machine_identity() -> String {
    let full_host_name = gethostname::gethostname().to_string_lossy().to_lowercase();
    // The domain is left out, because a laptop's domain changes with the network that it is on.
    let host = full_host_name.split('.').next().unwrap_or_default();
    let id = machine_id().unwrap_or_default();
    format!("{} {host}", id.trim())
}

/// Returns the user's name if this machine is a Remote Desktop host, on which many users work at
/// once. Returns `None` on any other machine.
#[cfg(windows)]
pub fn user_of_remote_desktop_host() -> Option<String> {
    use windows_sys::Win32::System::SystemInformation::{GetVersionExW, OSVERSIONINFOEXW};

    let size = size_of::<OSVERSIONINFOEXW>() as u32;
    let mut version = OSVERSIONINFOEXW { dwOSVersionInfoSize: size, ..Default::default() };
    // SAFETY: the structure gives its own size. If the call fails, `wSuiteMask` stays 0.
    unsafe { GetVersionExW((&raw mut version).cast()) };
    if !is_remote_desktop_host(version.wSuiteMask) {
        return None;
    }
    Some(super::env_variable("USERNAME")?.to_string_lossy().into())
}

/// Returns `None`, because only Windows can be a Remote Desktop host.
#[cfg(unix)]
pub fn user_of_remote_desktop_host() -> Option<String> {
    None
}

/// Returns whether `suite_mask`, the flags in which Windows lists its features, is that of a Remote
/// Desktop host. Every Windows has Terminal Services, which is the old name of Remote Desktop, but
/// most editions allow only a single user's session.
#[cfg(any(windows, test))]
fn is_remote_desktop_host(suite_mask: u16) -> bool {
    const TERMINAL_SERVICES: u16 = 0x10;
    const SINGLE_USER: u16 = 0x100;
    suite_mask & (TERMINAL_SERVICES | SINGLE_USER) == TERMINAL_SERVICES
}

/// Returns the unique id that the system keeps for this machine.
#[cfg(unix)]
fn machine_id() -> Option<String> {
    let files = ["/etc/machine-id", "/var/lib/dbus/machine-id", "/etc/hostid"];
    files.into_iter().find_map(|file| std::fs::read_to_string(file).ok())
}

/// Returns the unique id that Windows keeps for this machine in the registry.
#[cfg(windows)]
fn machine_id() -> Option<String> {
    use windows_sys::Win32::Foundation::ERROR_SUCCESS;
    use windows_sys::Win32::System::Registry::{HKEY_LOCAL_MACHINE, RRF_RT_REG_SZ, RegGetValueW};
    use windows_sys::w;

    let mut buffer = [0_u16; 128];
    let mut size = size_of_val(&buffer) as u32;
    // SAFETY: the names are static, and `size` is the size of `buffer` in bytes.
    let result = unsafe {
        RegGetValueW(
            HKEY_LOCAL_MACHINE,
            w!(r"SOFTWARE\Microsoft\Cryptography"),
            w!("MachineGuid"),
            RRF_RT_REG_SZ,
            std::ptr::null_mut(),
            buffer.as_mut_ptr().cast(),
            &mut size,
        )
    };
    if result != ERROR_SUCCESS {
        return None;
    }
    let id = widestring::U16CStr::from_slice_truncate(&buffer).ok()?;
    Some(id.to_string_lossy())
}

#[cfg(windows)]
#[test]
fn the_machines_id_is_a_guid() {
    assert_eq!(machine_id().unwrap().split('-').count(), 5);
}

#[test]
fn only_a_windows_for_many_sessions_is_a_remote_desktop_host() {
    let desktop = 0x100;
    let home_edition = 0x300;
    let server = 0x110;
    let host = 0x10;
    let datacenter_host = 0x90;
    assert!([host, datacenter_host].into_iter().all(is_remote_desktop_host));
    assert!(![desktop, home_edition, server, 0].into_iter().any(is_remote_desktop_host));
}
