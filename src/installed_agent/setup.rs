//! The file agent.ini, which stores the settings that `gx agent install` was given.

use std::path::PathBuf;

use serde_json::json;

use crate::outcome::Fault;
use crate::pc::{Options, Pc};
use crate::remote::{Endpoint, Store};
use crate::system::OwnProgram;
use crate::ui::Ui;

/// The installed agent's settings. The paths are absolute, because the agent starts in another
/// folder than the install did.
#[derive(Clone, Default, PartialEq)]
pub struct Setup {
    /// The GX folder.
    pub home: String,
    /// The path of GX.INI, if one was named.
    pub ini: Option<String>,
    /// The address to listen on, if one was named.
    pub listen: Option<Endpoint>,
}

impl Setup {
    /// Reads the settings. Returns `None` if the agent is not installed.
    pub fn load() -> Result<Option<Self>, Fault> {
        let store = store()?;
        let contents = store.read()?;
        // Each value is stored as a JSON string, outside any section.
        let field = |name: &str| {
            let parsed = contents.get_from(None::<&str>, name).map(serde_json::from_str::<String>);
            parsed
                .transpose()
                .map_err(|_| store.damaged(&format!("its {name} is not a quoted text")))
        };
        // `Store` writes a version into each of its files, so without one there is no file.
        if contents.get_from(None::<&str>, "version").is_none() {
            return Ok(None);
        }
        let listen = field("listen")?.map(|text| text.parse()).transpose();
        Ok(Some(Self {
            home: field("home")?.ok_or_else(|| store.damaged("it has no home"))?,
            ini: field("ini")?,
            listen: listen.map_err(|_| store.damaged("its listen is no address"))?,
        }))
    }

    /// Returns the absolute path of the GX folder. `home` is the value of `--home`, and is taken
    /// from the current directory if it is relative.
    pub fn absolute_home(home: Option<&str>) -> Result<String, Fault> {
        let pc = Pc::new(Options { home: home.map(Into::into), ..Options::default() });
        Ok(pc.home()?.to_string())
    }

    pub(super) fn save(&self) -> Result<(), Fault> {
        let listen = self.listen.as_ref().map(ToString::to_string);
        let fields =
            [("home", Some(&self.home)), ("ini", self.ini.as_ref()), ("listen", listen.as_ref())];
        store()?.update(|contents| {
            for (name, value) in fields {
                if let Some(value) = value {
                    contents.set_to(None::<&str>, name.into(), json!(value).to_string());
                } else {
                    contents.delete_from(None::<&str>, name);
                }
            }
            Ok(())
        })
    }

    pub(super) fn remove() -> Result<(), Fault> {
        store()?.remove()
    }

    /// Returns the options with which the installed agent carries out requests.
    pub fn options(&self) -> Options {
        Options {
            home: Some(self.home.clone()),
            ini: self.ini.as_ref().map(PathBuf::from),
            // An installed agent has no terminal to fall back on.
            ui: Ui::Window,
            gx: OwnProgram::stable_path(),
        }
    }
}

fn store() -> Result<Store, Fault> {
    Store::in_config_folder("agent.ini", "run gx agent install again")
}
