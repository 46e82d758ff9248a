//! Finds out whether this process is *elevated*, which on Windows means run "as administrator".
//!
//! An elevated agent would run jobs' programs with an administrator's rights, and would not see the
//! operator's mapped drives. Windows cannot take those rights away from a process. But the
//! *shell*, which is the program that shows the desktop, is normally not elevated. A process that
//! is started as a child of the shell has the shell's ordinary rights.

use serde::{Deserialize, Serialize};

use crate::outcome::Finding;

/// The circumstances in which a process is elevated, which decide the remedy.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Elevation {
    /// The shell belongs to the same user, and is not elevated.
    #[serde(rename = "above_the_shell")]
    WithOrdinaryShell,
    /// An administrator has typed a password on somebody else's desktop.
    AsAnotherUser,
    /// There is no shell, as in an ssh login, or the shell is elevated too.
    WithNoOrdinaryShell,
}

/// The Windows session of services and ssh logins. Desktops are in the other sessions.
#[cfg(any(windows, test))]
const SERVICES_SESSION_ID: u32 = 0;

/// What Windows says of a process's rights.
#[cfg(any(windows, test))]
#[derive(Clone, Copy)]
pub struct Rights {
    /// Whether User Account Control (UAC) has given the process its user's full rights, in place of
    /// the reduced ones that an administrator's programs normally have.
    pub is_raised_by_uac: bool,
    /// Whether the process has an administrator's rights, from UAC or in any other way.
    pub is_administrator: bool,
    /// The number of the Windows session in which the process runs.
    pub session_id: u32,
}

/// Whether the desktop has a shell, and which user it belongs to.
#[cfg(any(windows, test))]
#[derive(Clone, Copy)]
pub enum DesktopShell {
    Missing,
    OfThisUser(Rights),
    OfAnotherUser,
}

/// What gx.exe is running on. Wine reports every process as elevated, so under Wine a process
/// counts as elevated only if its user or its rights differ from the shell's.
#[cfg(any(windows, test))]
#[derive(Clone, Copy, PartialEq)]
enum Platform {
    Windows,
    Wine,
}

#[cfg(any(windows, test))]
impl Rights {
    /// Whether a process with these rights counts as elevated.
    ///
    /// An administrator's ssh login counts, because it has full rights without UAC raising it. A
    /// process on a desktop where UAC is off also has full rights. But it does not count, because
    /// an agent on that desktop could not be given lesser rights.
    fn are_elevated(self) -> bool {
        self.is_raised_by_uac || (self.is_administrator && self.session_id == SERVICES_SESSION_ID)
    }
}

impl Elevation {
    /// Returns `None`, because only Windows has elevation.
    #[cfg(unix)]
    pub fn of_this_process() -> Option<Self> {
        None
    }

    /// Returns how this process is elevated, or `None` if it is not.
    #[cfg(windows)]
    pub fn of_this_process() -> Option<Self> {
        use std::sync::LazyLock;

        use super::windows_account::{find_desktop_shell, own_rights};

        // The answer is cached, because the agent's icon asks for the agent's status every few
        // seconds, and a process's rights never change.
        static ELEVATION: LazyLock<Option<Elevation>> = LazyLock::new(|| {
            let platform = if crate::win32::is_wine() { Platform::Wine } else { Platform::Windows };
            Elevation::classify(own_rights().ok()?, find_desktop_shell(), platform)
        });
        *ELEVATION
    }

    /// Returns how a process with `own_rights` is elevated, or `None` if it is not.
    #[cfg(any(windows, test))]
    fn classify(own_rights: Rights, shell: DesktopShell, platform: Platform) -> Option<Self> {
        if !own_rights.are_elevated() {
            return None;
        }
        match shell {
            DesktopShell::OfAnotherUser => Some(Self::AsAnotherUser),
            DesktopShell::OfThisUser(rights) if !rights.are_elevated() => {
                Some(Self::WithOrdinaryShell)
            }
            _ if platform == Platform::Wine => None,
            _ => Some(Self::WithNoOrdinaryShell),
        }
    }

    /// Returns what `gx doctor` says of an agent that is elevated in this way.
    pub fn finding(self) -> Finding {
        let consequence =
            "so jobs' programs have an administrator's rights and see no mapped drives";
        match self {
            Self::AsAnotherUser => Finding::problem(
                "agent",
                format!(
                    "the agent is elevated, and not as the user of this desktop, {consequence}"
                ),
                "run gx agent uninstall in the terminal that started it, and then gx agent install \
                 in an ordinary terminal of the operator's",
            ),
            Self::WithOrdinaryShell | Self::WithNoOrdinaryShell => Finding::problem(
                "agent",
                format!("the agent is elevated, {consequence}"),
                "run gx agent stop, and start it again from an ordinary terminal on the operator's desktop",
            ),
        }
    }
}

#[test]
fn only_the_same_users_ordinary_shell_can_start_an_agent() {
    use DesktopShell::*;
    use Elevation::*;
    let ordinary = Rights { is_raised_by_uac: false, is_administrator: false, session_id: 1 };
    let without_uac = Rights { is_administrator: true, ..ordinary };
    let raised = Rights { is_raised_by_uac: true, ..without_uac };
    let over_ssh = Rights { session_id: 0, ..without_uac };
    for (own_rights, shell, on_windows, under_wine) in [
        (ordinary, OfThisUser(ordinary), None, None),
        (ordinary, OfAnotherUser, None, None),
        (Rights { session_id: 0, ..ordinary }, Missing, None, None),
        (without_uac, OfThisUser(without_uac), None, None),
        (raised, OfThisUser(ordinary), Some(WithOrdinaryShell), Some(WithOrdinaryShell)),
        (raised, OfAnotherUser, Some(AsAnotherUser), Some(AsAnotherUser)),
        (raised, OfThisUser(raised), Some(WithNoOrdinaryShell), None),
        (raised, Missing, Some(WithNoOrdinaryShell), None),
        (over_ssh, Missing, Some(WithNoOrdinaryShell), None),
    ] {
        assert_eq!(Elevation::classify(own_rights, shell, Platform::Windows), on_windows);
        assert_eq!(Elevation::classify(own_rights, shell, Platform::Wine), under_wine);
    }
}
