//! agent.ini: what `gx agent install` was told.

use std::path::PathBuf;

use serde_json::json;

use crate::outcome::Fault;
use crate::pc::{Options, Pc};
use crate::remote::{Endpoint, Store};
use crate::system::OwnProgram;
use crate::ui::Ui;

/// Its paths are whole, since the agent starts in another folder.
#[derive(Clone, Default, PartialEq)]
pub struct Setup {
    pub home: String,
    pub ini: Option<String>,
    pub listen: Option<Endpoint>,
}

impl Setup {
    /// `None` if the agent is not installed.
    pub fn load() -> Result<Option<Self>, Fault> {
        let store = store()?;
        let ini = store.read()?;
        let field = |name: &str| {
            let text = ini.get_from(None::<&str>, name).map(serde_json::from_str::<String>);
            text.transpose().map_err(|_| store.damaged(&format!("its {name} is not a quoted text")))
        };
        if ini.get_from(None::<&str>, "version").is_none() {
            return Ok(None);
        }
        let listen = field("listen")?.map(|text| text.parse()).transpose();
        Ok(Some(Self {
            home: field("home")?.ok_or_else(|| store.damaged("it has no home"))?,
            ini: field("ini")?,
            listen: listen.map_err(|_| store.damaged("its listen is no address"))?,
        }))
    }

    /// The GX folder that `--home` names from here.
    pub fn whole_home(home: Option<&str>) -> Result<String, Fault> {
        Ok(Pc::new(Options { home: home.map(Into::into), ..Options::default() })
            .home()?
            .to_string())
    }

    pub(super) fn save(&self) -> Result<(), Fault> {
        let listen = self.listen.as_ref().map(ToString::to_string);
        store()?.update(|ini| {
            for (name, value) in [
                ("home", Some(&self.home)),
                ("ini", self.ini.as_ref()),
                ("listen", listen.as_ref()),
            ] {
                match value {
                    Some(value) => ini.set_to(None::<&str>, name.into(), json!(value).to_string()),
                    None => _ = ini.delete_from(None::<&str>, name),
                }
            }
            Ok(())
        })
    }

    pub(super) fn remove() -> Result<(), Fault> {
        store()?.remove()
    }

    /// An installed agent has no terminal to fall back on.
    pub fn options(&self) -> Options {
        let (home, ini) = (Some(self.home.clone()), self.ini.as_ref().map(PathBuf::from));
        Options { home, ini, ui: Ui::Window, gx: OwnProgram::lasting_name() }
    }
}

fn store() -> Result<Store, Fault> {
    Store::named("agent.ini", "run gx agent install again")
}
