//! Writes an IFC4 file, entity by entity.

use std::collections::HashMap;
use std::fmt;

use glam::DVec3;

use crate::scene::file::Sink;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Id(usize);

impl fmt::Display for Id {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "#{}", self.0)
    }
}

pub struct Step<'a> {
    out: &'a mut Sink,
    count: usize,
    shared: HashMap<(&'static str, String), Id>,
}

impl<'a> Step<'a> {
    pub fn new(out: &'a mut Sink, name: &str) -> Self {
        // The date is fixed so that the same model gives the same file.
        write!(
            out,
            "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('ViewDefinition [DesignTransferView]'),'2;1');\n\
             FILE_NAME({},'2000-01-01T00:00:00',(''),(''),'Wythe','Wythe','');\nFILE_SCHEMA(('IFC4'));\nENDSEC;\nDATA;\n",
            text(name)
        );
        Self { out, count: 0, shared: HashMap::new() }
    }

    pub fn add(&mut self, entity: &str, attributes: impl fmt::Display) -> Id {
        self.count += 1;
        writeln!(self.out, "#{}={entity}({attributes});", self.count);
        Id(self.count)
    }

    /// One that is written only the first time.
    pub fn shared(&mut self, entity: &'static str, attributes: String) -> Id {
        let key = (entity, attributes);
        self.shared.get(&key).copied().unwrap_or_else(|| {
            let id = self.add(entity, &key.1);
            *self.shared.entry(key).or_insert(id)
        })
    }

    pub fn finish(self) {
        self.out.put(b"ENDSEC;\nEND-ISO-10303-21;\n");
    }
}

/// In quotes, with all but printable ASCII escaped.
pub fn text(text: &str) -> String {
    let letter = |letter: char| match letter {
        '\'' | '\\' => format!("{letter}{letter}"),
        ' '..='~' => letter.into(),
        '\u{10000}'.. => format!("\\X4\\{:08X}\\X0\\", u32::from(letter)),
        _ => format!("\\X2\\{:04X}\\X0\\", u32::from(letter)),
    };
    format!("'{}'", text.chars().map(letter).collect::<String>())
}

/// A real number always has its point.
pub fn real(value: f64) -> String {
    format!("{:.6}", (value * 1e6).round() / 1e6 + 0.0).trim_end_matches('0').into()
}

pub fn point(at: DVec3) -> String {
    list(at.to_array().map(real))
}

pub fn list<T: fmt::Display>(items: impl IntoIterator<Item = T>) -> String {
    format!("({})", items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(","))
}
